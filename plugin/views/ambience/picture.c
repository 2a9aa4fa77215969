// The picture of the Ambience: its spectrum, how its bands move, and its events.
#include "views/picture.h"

#include "views/ambience/event_marks.h"
#include "views/ambience/model_view.h"
#include "views/axes.h"

#define MARGIN 16.0
#define POINTS_PER_INTENSITY 100.0
#define FULL_DEPTH_DB 6.0   // the brightest colour of the motion's map
#define EVENT_RANGE_DB 40.0 // below the strongest, of those that are drawn

typedef struct {
  FbmBox spectrum;
  FbmGraph motion;
  FbmGraph events;
} Parts;

static Parts divide(FbmBox box)
{
  const double y = box.y + FBM_HEADING_HEIGHT;
  const double height = box.height - FBM_HEADING_HEIGHT - FBM_AXIS_BELOW - 4.0;
  const double width = box.width - 2.0 * (FBM_AXIS_LEFT + MARGIN) - MARGIN;
  const FbmBox spectrum = {box.x + FBM_AXIS_LEFT, y, round(0.53 * width), height};
  const FbmBox motion = {fbm_box_right(spectrum) + FBM_AXIS_LEFT + MARGIN, y, round(0.25 * width),
                         height};
  const FbmBox events = {fbm_box_right(motion) + MARGIN, y, round(0.22 * width), height};
  const FbmAxis pitch = {20.0, 20000.0, true, "Hz"};
  return (Parts){spectrum,
                 {motion, {0.02, 200.0, true, "Hz"}, pitch},
                 {events, {0.5, 8000.0, true, "ms"}, pitch}};
}

static void draw_legend(cairo_t* cr, FbmBox graph)
{
  static const struct {
    const char* name;
    FbmColour colour;
  } keys[] = {{"tones", FBM_COLOUR_CORAL},
              {"events", FBM_COLOUR_AMBER},
              {"bed", FBM_COLOUR_SKY},
              {"mean", FBM_COLOUR_BRIGHT}};
  FbmBox row = {graph.x, graph.y - FBM_HEADING_HEIGHT, graph.width, FBM_HEADING_HEIGHT};
  for (size_t i = 0; i < sizeof(keys) / sizeof(keys[0]); ++i) {
    row.width -= fbm_draw_text(cr, row, keys[i].name,
                               (FbmTextStyle){10.5, keys[i].colour, FBM_ALIGN_RIGHT, false}) +
                 12.0;
  }
  fbm_draw_heading(cr, (FbmBox){graph.x, graph.y, row.width, graph.height},
                   "Level in each third of an octave");
}

static void draw_backdrop(void* memory, cairo_t* cr, FbmBox box, const FbmScene* scene)
{
  if (!fbm_model_view_update(memory, scene)) {
    fbm_draw_text(cr, box,
                  scene->model ? "This model cannot be read."
                               : "The model appears once the host runs the plugin.",
                  (FbmTextStyle){11.0, FBM_COLOUR_FAINT_TEXT, FBM_ALIGN_CENTRE, false});
    return;
  }
  Parts parts = divide(box);
  const FbmGraph spectrum = fbm_model_view_graph(memory, parts.spectrum, scene);
  fbm_draw_grid(cr, &spectrum);
  fbm_draw_axis_labels(cr, &spectrum);
  draw_legend(cr, spectrum.box);
  fbm_draw_grid(cr, &parts.motion);
  fbm_draw_axis_labels(cr, &parts.motion);
  fbm_draw_heading(cr, parts.motion.box, "Motion of each band, by rate");
  fbm_draw_grid(cr, &parts.events);
  parts.events.y.last = parts.events.y.first; // no labels: it shares the motion's
  fbm_draw_axis_labels(cr, &parts.events);
}

static double played_y(const FbmModelView* view, const FbmGraph* graph, double model_hz)
{
  return fbm_graph_y(graph, fmax(model_hz, 1.0) * (double)view->settings.spectrum.pitch);
}

// Colours one cell for each band, in a column that is centred on a rate.
static void draw_column(const FbmModelView* view, cairo_t* cr, const FbmGraph* graph,
                        double rate_hz, double width, const double depths_db[FBM_BANDS])
{
  const double x = fbm_graph_x(graph, rate_hz) - width / 2.0;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const double top = played_y(view, graph, fbm_band_hz(b + 0.5));
    const double bottom = played_y(view, graph, fbm_band_hz(b - 0.5));
    if (depths_db[b] > 0.01) {
      fbm_draw_box(cr, (FbmBox){x, top, width, bottom - top}, 0.0,
                   fbm_heat_colour(sqrt(depths_db[b] / FULL_DEPTH_DB)));
    }
  }
}

static void draw_motion(const FbmModelView* view, cairo_t* cr, const FbmGraph* graph)
{
  const FbmCascadeSettings* cascade = &view->settings.cascade;
  const double octave = fbm_graph_x(graph, 2.0) - fbm_graph_x(graph, 1.0);
  for (uint32_t i = 0; i < FBM_CASCADE_LAYERS; ++i) {
    const double rate_hz =
        FBM_SLOWEST_LAYER_HZ * (double)cascade->speed * pow(cascade->lacunarity, i);
    draw_column(view, cr, graph, rate_hz, octave, view->depth_db[i]);
  }
  for (const FbmRhythm* rhythm = view->model.rhythms;
       rhythm < view->model.rhythms + view->model.rhythm_count; ++rhythm) {
    const double x = fbm_graph_x(graph, (double)(rhythm->hz * cascade->speed));
    const double strength = fmin(view->settings.tones_gain, 1.0);
    fbm_draw_dashes(cr, (FbmPoint){x, graph->box.y}, (FbmPoint){x, fbm_box_bottom(graph->box)},
                    fbm_colour_mix(FBM_COLOUR_SCREEN, FBM_COLOUR_MINT, strength));
  }
}

static void draw_events(const FbmModelView* view, cairo_t* cr, const FbmGraph* graph)
{
  FbmEventMark events[FBM_MAX_EVENT_MARKS];
  const size_t count = fbm_event_marks_list(&view->model, events);
  const double gain = view->settings.density > 0.0F ? (double)view->settings.events_gain : 0.0;
  double most = 0.0;
  for (size_t i = 0; i < count; ++i) {
    most = fmax(most, events[i].energy);
  }
  for (const FbmEventMark* event = events; event < events + count && most > 0.0; ++event) {
    const double db = 10.0 * log10(gain * gain * event->energy / most + 1e-20);
    const double strength = fmin(1.0 + db / EVENT_RANGE_DB, 1.3);
    const FbmPoint point = {fbm_graph_x(graph, fmax(1000.0 * event->length_s, graph->x.first)),
                            played_y(view, graph, event->hz)};
    if (strength > 0.0) {
      fbm_draw_line(cr, (FbmPoint[]){point, point}, 2,
                    fbm_colour_mix(FBM_COLOUR_SCREEN, FBM_COLOUR_AMBER, 0.25 + 0.75 * strength),
                    1.2 + 3.0 * strength * strength);
    }
  }
}

static FbmLabel events_heading(double rate_hz)
{
  if (rate_hz <= 0.0) {
    return fbm_label_join("No events", "");
  }
  const double rate = rate_hz < 1.0 ? 60.0 * rate_hz : rate_hz;
  return fbm_label_join(
      "Events: ",
      fbm_label_number(rate, rate < 10.0, rate_hz < 1.0 ? "a minute" : "a second").text);
}

static void draw_figure(void* memory, cairo_t* cr, FbmBox box, const FbmScene* scene)
{
  const FbmModelView* view = memory;
  if (!fbm_model_view_update(memory, scene)) {
    return;
  }
  const Parts parts = divide(box);
  const FbmPen pen = fbm_cairo_pen(cr);
  fbm_draw_within(cr, parts.spectrum);
  fbm_model_view_draw(view, &pen, parts.spectrum);
  cairo_restore(cr);
  fbm_draw_within(cr, parts.motion.box);
  draw_motion(view, cr, &parts.motion);
  cairo_restore(cr);
  fbm_draw_heading(cr, parts.events.box, events_heading(view->event_rate_hz).text);
  fbm_draw_within(cr, parts.events.box);
  draw_events(view, cr, &parts.events);
  cairo_restore(cr);
}

static const char* explain(const FbmScene* scene)
{
  (void)scene;
  return "The spectrum and its range; how far each band moves at each rate; each event's length "
         "and pitch. Drag up for Intensity, and sideways for Pitch.";
}

static void drag(FbmBox box, FbmPoint move, double values[2])
{
  const double octaves = log2(fbm_model_view_hz(FBM_MODEL_VIEW_BINS - 1) / fbm_model_view_hz(0));
  values[0] -= move.y / POINTS_PER_INTENSITY;
  values[1] += 12.0 * octaves * move.x / divide(box).spectrum.width;
}

const FbmPicture fbm_ambience_picture = {
    .plugin_ids = "ambience ambience-surround",
    .accent = FBM_COLOUR_SKY,
    .memory_size = sizeof(FbmModelView),
    .backdrop_symbols = "gain",
    .draw_backdrop = draw_backdrop,
    .draw_figure = draw_figure,
    .explain = explain,
    .dragged_symbols = {"intensity", "pitch"},
    .drag = drag,
};
