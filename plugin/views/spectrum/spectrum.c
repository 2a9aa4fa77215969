#include "views/spectrum/spectrum.h"

#include "dsp/texture/profile.h"
#include "ports/texture_settings.h"

#include <string.h>

#define RATE_HZ 48000.0
#define RANGE_DB 90.0
#define LEAST_DENSITY 1e-30

// A share of the frequency: a little wider than a bin, so that no sine falls between two.
#define RESOLUTION 0.04

static const FbmAxis frequencies = {10.0, FBM_AUDIBLE_HZ, true, "Hz"};

FbmGraph fbm_spectrum_view_graph(FbmBox box, const FbmScene* scene)
{
  const double top_db = fbm_scene_value(scene, "level") - 5.0;
  return (FbmGraph){box, frequencies, {top_db - RANGE_DB, top_db, false, "dB"}};
}

double fbm_spectrum_view_hz(uint32_t bin)
{
  return fbm_axis_value(frequencies, bin / (FBM_VIEW_BINS - 1.0));
}

void fbm_spectrum_view_update(FbmSpectrumView* view, const FbmScene* scene)
{
  if (view->model.rate_hz == 0.0) {
    fbm_sum_model_init(&view->model, RATE_HZ, fbm_isa_choose());
  }
  const FbmTextureSettings settings = fbm_texture_settings(scene->values, fbm_scene_seed(scene));
  FbmProfile profile;
  fbm_profile_init(&profile, &view->model, &settings);
  view->layer_count = profile.layer_count;
  for (uint32_t bin = 0; bin < FBM_VIEW_BINS; ++bin) {
    const double hz = fbm_spectrum_view_hz(bin);
    view->sum[bin] = LEAST_DENSITY;
    for (uint32_t i = 0; i < profile.layer_count; ++i) {
      view->layers[i][bin] = fbm_profile_layer(&profile, i, hz, RESOLUTION * hz);
      view->sum[bin] += view->layers[i][bin];
    }
    view->grains[bin] = settings.grains.share > 0.0F ? fbm_profile_grains(&profile, hz) : 0.0;
    view->heard[bin] = (view->sum[bin] + view->grains[bin]) * fbm_profile_filters(&profile, hz);
  }
}

static uint32_t nearest_bin(double hz)
{
  return (uint32_t)lround(fbm_clamp(fbm_axis_place(frequencies, hz), 0, 1) * (FBM_VIEW_BINS - 1));
}

// The law holds from the slowest layer to the fastest. A mean of powers suits sines too.
double fbm_spectrum_view_ideal(const FbmSpectrumView* view, const FbmScene* scene)
{
  const FbmFractal fractal = fbm_scene_fractal(scene);
  const double slowest_hz = fbm_scene_value(scene, "frequency");
  const uint32_t first = nearest_bin(slowest_hz);
  const uint32_t last = nearest_bin(slowest_hz * pow(fractal.lacunarity, fractal.octaves - 1.0));
  double total = 0.0;
  for (uint32_t bin = first; bin <= last; ++bin) {
    total += view->sum[bin] * pow(fbm_spectrum_view_hz(bin), 2.0 * fractal.hurst + 1.0);
  }
  return total / (last - first + 1);
}

// Lays one more share on those below it, of which `floor` is the top.
static void stack(const FbmSpectrumView* view, const FbmPen* pen, FbmBand floor, double* top,
                  const double* densities, const double* heights, FbmColour colour)
{
  for (uint32_t bin = 0; bin < FBM_VIEW_BINS; ++bin) {
    const double rise = heights[bin] * densities[bin] / (view->sum[bin] + view->grains[bin]);
    top[bin] = floor.other[bin] - (rise > 0.05 ? rise : 0.0);
  }
  floor.one = top;
  fbm_pen_band(pen, &floor, colour, 1.0);
}

// Neighbours alternate in brightness, so that they can be told apart however many there are.
static FbmColour layer_colour(const FbmSpectrumView* view, uint32_t layer)
{
  const double place = layer / fmax(view->layer_count - 1.0, 4.0);
  return fbm_colour_mix(FBM_COLOUR_SCREEN, fbm_layer_colour(place), layer % 2 ? 0.5 : 0.68);
}

void fbm_spectrum_view_draw(const FbmSpectrumView* view, const FbmPen* pen, const FbmGraph* graph)
{
  const double bottom = fbm_box_bottom(graph->box);
  double curve[FBM_VIEW_BINS];
  double heights[FBM_VIEW_BINS];
  double floor[FBM_VIEW_BINS];
  double top[FBM_VIEW_BINS];
  for (uint32_t bin = 0; bin < FBM_VIEW_BINS; ++bin) {
    curve[bin] =
        fmin(fbm_graph_y(graph, 10.0 * log10(view->heard[bin] + LEAST_DENSITY)), bottom + 4.0);
    heights[bin] = fmax(bottom - curve[bin], 0.0);
    floor[bin] = bottom;
  }
  const FbmBand band = {graph->box.x, fbm_box_right(graph->box), curve, floor, FBM_VIEW_BINS};
  for (uint32_t i = 0; i < view->layer_count; ++i) {
    stack(view, pen, band, top, view->layers[i], heights, layer_colour(view, i));
    memcpy(floor, top, sizeof(floor));
  }
  stack(view, pen, band, top, view->grains, heights, FBM_COLOUR_GRAINS);
  fbm_pen_edge(pen, &band, FBM_COLOUR_BRIGHT, 1.0);
}
