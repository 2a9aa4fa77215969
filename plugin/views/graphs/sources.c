// The routes' LFO and fBm curves.
#include "views/graphs/curves.h"

#include "dsp/modulation/lfo_shape.h"
#include "dsp/modulation/voice_curve.h"
#include "ports/synth.h"

#define RATE_HZ 48000.0
#define LFO_CYCLES 2.0
#define CURVE_CELLS 8.0

// `values` run from -1 to 1, and become heights.
static FbmBand bipolar_band(FbmBox room, double* values, double* middle)
{
  for (size_t i = 0; i < FBM_GRAPH_POINTS; ++i) {
    middle[i] = fbm_box_centre(room).y;
    values[i] = middle[i] - values[i] * room.height / 2.0;
  }
  return (FbmBand){room.x, fbm_box_right(room), values, middle, FBM_GRAPH_POINTS};
}

static void draw_zero_line(cairo_t* cr, FbmBox room)
{
  fbm_draw_rule(cr, fbm_box_point(room, 0.0, 0.5), fbm_box_point(room, 1.0, 0.5),
                FBM_COLOUR_MAIN_GRID);
}

static FbmLabel duration(double seconds)
{
  return seconds < 1.0 ? fbm_label_number(1000.0 * seconds, 0, "ms")
                       : fbm_label_number(seconds, seconds < 10.0, "s");
}

void fbm_draw_lfo(cairo_t* cr, FbmBox box, const FbmScene* scene, uint32_t first_port)
{
  const FbmBox room = fbm_graph_room(box);
  double values[FBM_GRAPH_POINTS];
  double middle[FBM_GRAPH_POINTS];
  for (size_t i = 0; i < FBM_GRAPH_POINTS; ++i) {
    const double phase = fmod(LFO_CYCLES * (double)i / FBM_GRAPH_POINTS, 1.0);
    values[i] = fbm_lfo_shape_value((FbmLfoShape)scene->values[first_port], phase, 1e-6);
  }
  const FbmBand band = bipolar_band(room, values, middle);
  draw_zero_line(cr, room);
  fbm_draw_shaded_curve(cr, &band, fbm_graph_colour(scene, first_port));
  const FbmChoice* sync = fbm_port_nearest_choice(&scene->plugin->ports[FBM_SYNTH_LFO_SYNC],
                                                  scene->values[FBM_SYNTH_LFO_SYNC]);
  fbm_draw_caption(cr, room,
                   sync->value > 0.0F
                       ? fbm_label_join("2 \u00D7 ", sync->label).text
                       : duration(LFO_CYCLES / (double)scene->values[FBM_SYNTH_LFO_RATE]).text);
}

static void sample_curve(const FbmVoiceCurve* curve, FbmKey key, double seconds, double* values)
{
  for (size_t i = 0; i < FBM_GRAPH_POINTS; ++i) {
    values[i] = fbm_voice_curve_value(curve, key,
                                      (int64_t)(seconds * RATE_HZ * (double)i / FBM_GRAPH_POINTS));
  }
}

void fbm_draw_voice_curves(cairo_t* cr, FbmBox box, const FbmScene* scene, uint32_t first_port)
{
  const FbmBox room = fbm_graph_room(box);
  const FbmPen pen = fbm_cairo_pen(cr);
  const FbmColour colour = fbm_graph_colour(scene, first_port);
  const double seconds = CURVE_CELLS / (double)scene->values[first_port];
  FbmVoiceCurve curve = {0};
  fbm_voice_curve_set(&curve, scene->values[first_port], scene->values[first_port + 1], RATE_HZ);
  draw_zero_line(cr, room);
  for (uint32_t voice = 0; voice < 2; ++voice) {
    double values[FBM_GRAPH_POINTS];
    double middle[FBM_GRAPH_POINTS];
    sample_curve(&curve, fbm_random_key(fbm_scene_seed(scene), first_port, voice), seconds, values);
    const FbmBand band = bipolar_band(room, values, middle);
    fbm_pen_edge(&pen, &band, fbm_colour_mix(FBM_COLOUR_SCREEN, colour, voice == 0 ? 1.0 : 0.5),
                 0.8);
  }
  fbm_draw_caption(cr, room, duration(seconds).text);
}
