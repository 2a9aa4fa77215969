#include "views/ambience/model_view.h"

#include "dsp/ambience/band_kernels.h"
#include "dsp/ambience/model_format.h"
#include "ports/ambience_settings.h"

#define RATE_HZ 48000.0
#define STEP_FRAMES 128
#define RANGE_DB 70.0
#define THIRD_OCTAVE 0.2316 // its width, over its centre frequency
#define LOG2_TO_DB 3.0103
#define Z_95 1.645F // the standard deviations beyond which a twentieth of a Gaussian lies
#define SILENCE 1e-20

static const FbmAxis frequencies = {20.0, 20000.0, true, "Hz"};

double fbm_model_view_hz(double bin)
{
  return fbm_axis_value(frequencies, bin / (FBM_MODEL_VIEW_BINS - 1.0));
}

// The graph leaves room for the strongest moments above the strongest part of the mean spectrum.
static double find_top_db(const FbmModel* model)
{
  double most = SILENCE;
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    const double width_hz = fbm_point_width_hz(p);
    const double hz = fbm_point_hz(p + 0.5);
    const double density =
        0.5 * (double)(model->moving_spectrum[0][p] + model->moving_spectrum[1][p]);
    if (hz >= frequencies.first) {
      // A tone's power lies in one point, and not in a third of an octave.
      most =
          fmax(most, fmax(density * THIRD_OCTAVE * hz, (double)model->mean_spectrum[p] * width_hz));
    }
  }
  return 5.0 * ceil((10.0 * log10(most) + 12.0) / 5.0);
}

static void read_model(FbmModelView* view, const FbmModelBytes* bytes)
{
  view->model_id = bytes->id;
  view->has_model = !fbm_model_read(&view->model, bytes->bytes, bytes->size);
  if (view->has_model) {
    view->top_db = find_top_db(&view->model);
    fbm_played_spectrum_init(&view->spectrum);
  }
}

// Fills in `depth_db`, and writes the standard deviation of each band's whole cascade.
static void find_depths(FbmModelView* view, float deviation[FBM_BANDS])
{
  const FbmCascade* cascade = &view->cascade;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    // That of the level curve, between a deviation below its middle and one above.
    const double slope = 0.5 * (double)(view->settings.cascade.motion *
                                        (view->model.curve[FBM_CURVE_KNOTS / 2 + 2][b] -
                                         view->model.curve[FBM_CURVE_KNOTS / 2 - 2][b]));
    double total = 0.0;
    for (uint32_t i = 0; i < FBM_CASCADE_LAYERS; ++i) {
      const double weight = (double)(cascade->layers[i].weight * cascade->scale[b]);
      const double variance = weight * weight * (double)view->model.layer_variance[i][b];
      view->depth_db[i][b] = LOG2_TO_DB * slope * sqrt(variance);
      total += variance;
    }
    deviation[b] = (float)sqrt(total);
  }
}

/// Each band's power, relative to the model's spectra.
typedef struct {
  float floor[FBM_BANDS];
  float quiet[FBM_BANDS];
  float mean[FBM_BANDS];
  float loud[FBM_BANDS];
  float bursts[FBM_BANDS];
  float intensity[FBM_BANDS]; // its gain, which the others already have
} BandPowers;

static BandPowers find_band_powers(FbmModelView* view, FbmIsa isa)
{
  const FbmModel* model = &view->model;
  const FbmAmbienceSettings* settings = &view->settings;
  const float motion = settings->cascade.motion;
  BandPowers powers;
  float deviation[FBM_BANDS];
  find_depths(view, deviation);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    powers.quiet[b] = -Z_95 * deviation[b];
    powers.loud[b] = Z_95 * deviation[b];
  }
  fbm_band_kernels(isa)->apply_curve(powers.quiet, model->curve[0]);
  fbm_band_kernels(isa)->apply_curve(powers.loud, model->curve[0]);
  fbm_population_mean_power(model, &model->events, powers.bursts);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    powers.intensity[b] = fbm_intensity_power(model, settings->intensity, b);
    const float bed = settings->bed_gain * settings->bed_gain * powers.intensity[b];
    const float level = bed * exp2f(view->cascade.offset[b]);
    const float swelled = 1.0F + model->swell_mean[b];
    const float unswelled = 1.0F + (1.0F - fminf(motion, 1.0F)) * model->swell_mean[b];
    const float min_rhythm =
        fbm_lerp(1.0F, model->rhythm_min[b], fminf(settings->tones_gain, 1.0F));
    powers.floor[b] = bed * view->cascade.floor[b] * min_rhythm * unswelled;
    powers.quiet[b] = level * exp2f(motion * powers.quiet[b]) * unswelled;
    powers.loud[b] = level * exp2f(motion * powers.loud[b]) * swelled;
    powers.mean[b] = bed * view->cascade.learned_power[b] * swelled;
    powers.bursts[b] *=
        settings->events_gain * settings->events_gain * settings->density * powers.intensity[b];
  }
  return powers;
}

// Returns the mean density of both channels over a bin, which at the top is several points wide.
static double density_in(const float spectra[2][FBM_SPECTRUM_POINTS], uint32_t first, uint32_t last)
{
  double sum = 0.0;
  for (uint32_t p = first; p <= last; ++p) {
    sum += (double)(spectra[0][p] + spectra[1][p]);
  }
  return sum / (2.0 * (last - first + 1));
}

static void fill_bin(FbmModelView* view, const BandPowers* powers, uint32_t bin)
{
  const FbmPlayedSpectrum* spectrum = &view->spectrum;
  const double pitch = view->settings.spectrum.pitch;
  const double hz = fbm_model_view_hz(bin) / pitch; // in the model
  const uint32_t first = fbm_point_at(fbm_model_view_hz(bin - 0.5) / pitch);
  const uint32_t last = fbm_point_at(fbm_model_view_hz(bin + 0.5) / pitch);
  const double width_hz = hz < FBM_SPECTRUM_TOP_HZ ? THIRD_OCTAVE * hz : 0.0;
  const double moving = width_hz * density_in(spectrum->moving, first, last);
  const double floor = fbm_band_value_at(powers->floor, hz);
  const double steady = floor * (width_hz * density_in(spectrum->floor, first, last) - moving);
  view->quiet[bin] = steady + moving * (double)fbm_band_value_at(powers->quiet, hz);
  view->loud[bin] = steady + moving * (double)fbm_band_value_at(powers->loud, hz);
  view->mean[bin] = steady + moving * (double)fbm_band_value_at(powers->mean, hz);
  view->events[bin] = moving * (double)fbm_band_value_at(powers->bursts, hz);
}

// A chirp is one frequency, so it counts in every third of an octave that holds it.
static void add_chirp(FbmModelView* view, const FbmChirp* chirp, double rate_hz,
                      const BandPowers* powers)
{
  const double bins_an_octave =
      (FBM_MODEL_VIEW_BINS - 1) / log2(frequencies.last / frequencies.first);
  const double centre = bins_an_octave * log2((double)(chirp->hz * view->settings.spectrum.pitch) /
                                              frequencies.first);
  const double gain =
      (double)(view->settings.events_gain * fbm_played_spectrum_gain(&view->spectrum, chirp->hz));
  const double power =
      gain * gain * rate_hz * (double)(fbm_chirp_energy(chirp) * powers->intensity[chirp->band]);
  const int last = (int)fmin(floor(centre + bins_an_octave / 6.0), FBM_MODEL_VIEW_BINS - 1);
  for (int bin = (int)fmax(ceil(centre - bins_an_octave / 6.0), 0.0); bin <= last; ++bin) {
    view->events[bin] += power;
  }
}

static void add_events(FbmModelView* view, const BandPowers* powers)
{
  const FbmModel* model = &view->model;
  const FbmAmbienceSettings* settings = &view->settings;
  view->event_rate_hz = 0.0;
  for (uint32_t i = 0; i < model->events.cluster_count; ++i) {
    const FbmCluster* cluster = &model->events.clusters[i];
    const double rate_hz =
        cluster->occurrences * (double)(settings->density / model->events.period_s);
    view->event_rate_hz += rate_hz * (cluster->burst_count + cluster->chirp_count);
    for (uint32_t e = 0; e < cluster->chirp_count; ++e) {
      add_chirp(view, &model->chirps[cluster->first_chirp + e], rate_hz, powers);
    }
  }
  view->event_rate_hz *= (double)fbm_intensity_density(model, settings->intensity);
  for (uint32_t bin = 0; bin < FBM_MODEL_VIEW_BINS; ++bin) {
    view->mean[bin] += view->events[bin];
  }
}

bool fbm_model_view_update(FbmModelView* view, const FbmScene* scene)
{
  if (scene->model && scene->model->id != view->model_id) {
    read_model(view, scene->model);
  }
  if (!scene->model || !view->has_model) {
    return false;
  }
  view->settings = fbm_ambience_settings(scene->plugin, scene->values);
  const FbmAmbienceContext context = {.model = &view->model,
                                      .settings = view->settings,
                                      .layout = FBM_LAYOUT_STEREO,
                                      .channels = 2,
                                      .rate_hz = RATE_HZ,
                                      .step_frames = STEP_FRAMES,
                                      .isa = fbm_isa_choose()};
  fbm_played_spectrum_reset(&view->spectrum, &context);
  fbm_cascade_seek(&view->cascade, &context, 0);
  const BandPowers powers = find_band_powers(view, context.isa);
  for (uint32_t bin = 0; bin < FBM_MODEL_VIEW_BINS; ++bin) {
    fill_bin(view, &powers, bin);
  }
  add_events(view, &powers);
  return true;
}

double fbm_model_view_tone(const FbmModelView* view, uint32_t tone)
{
  const FbmTone* partial = &view->model.tones[tone];
  const double gain =
      (double)(view->settings.tones_gain * fbm_played_spectrum_gain(&view->spectrum, partial->hz));
  return gain * gain * (double)fbm_tone_power(partial);
}

FbmGraph fbm_model_view_graph(const FbmModelView* view, FbmBox box, const FbmScene* scene)
{
  const double top_db = view->top_db + fbm_scene_value(scene, "gain");
  return (FbmGraph){box, frequencies, {top_db - RANGE_DB, top_db, false, "dB"}};
}

// What is too quiet to show lies just below the box.
static double height_of(const FbmModelView* view, FbmBox box, double power)
{
  const double share = (view->top_db - 10.0 * log10(fmax(power, SILENCE))) / RANGE_DB;
  return box.y + fmin(share * box.height, box.height + 4.0);
}

static FbmBand band_of(const FbmModelView* view, FbmBox box, const double* powers, double* heights)
{
  for (uint32_t bin = 0; bin < FBM_MODEL_VIEW_BINS; ++bin) {
    heights[bin] = height_of(view, box, powers[bin]);
  }
  return (FbmBand){box.x, fbm_box_right(box), heights, NULL, FBM_MODEL_VIEW_BINS};
}

void fbm_model_view_draw(const FbmModelView* view, const FbmPen* pen, FbmBox box)
{
  double heights[FBM_MODEL_VIEW_BINS];
  double below[FBM_MODEL_VIEW_BINS];
  FbmBand band = band_of(view, box, view->quiet, heights);
  for (uint32_t bin = 0; bin < FBM_MODEL_VIEW_BINS; ++bin) {
    below[bin] = fbm_box_bottom(box) + 4.0;
  }
  band.other = below;
  fbm_pen_band(pen, &band, FBM_COLOUR_SKY, 0.14);
  band_of(view, box, view->loud, below);
  // A line can only lighten what is under it, so over a brighter blue the amber would turn pink.
  fbm_pen_band(pen, &band, fbm_colour_mix(FBM_COLOUR_SCREEN, FBM_COLOUR_SKY, 0.4), 1.0);

  band = band_of(view, box, view->events, heights);
  fbm_pen_edge(pen, &band, FBM_COLOUR_AMBER, 0.7);
  for (uint32_t i = 0; i < view->model.tone_count; ++i) {
    const double hz = (double)(view->model.tones[i].hz * view->settings.spectrum.pitch);
    const double x = box.x + box.width * fbm_axis_place(frequencies, hz);
    const FbmPoint stem[] = {{x, fbm_box_bottom(box) + 4.0},
                             {x, height_of(view, box, fbm_model_view_tone(view, i))}};
    fbm_pen_line(pen, stem, 2, FBM_COLOUR_CORAL, 0.9);
  }
  band = band_of(view, box, view->mean, heights);
  fbm_pen_edge(pen, &band, FBM_COLOUR_BRIGHT, 0.9);
}
