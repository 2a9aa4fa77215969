#include "dsp/ambience/spectrum.h"

#include "dsp/ambience/band_kernels.h"

// The tilt is level below this, or it would raise rumble that no one hears by 40 dB and more.
#define LOWEST_TILTED_HZ 30.0F
#define DB_TO_LOG2 0.33219281F

// The K-weighting of ITU-R BS.1770, as analogue filters: a high pass, and a shelf of 4 dB.
static double k_weight(double hz)
{
  const double low = hz * hz / (hz * hz + 38.0 * 38.0);
  const double shelf = pow(hz / 1682.0, 4.0);
  return low * low * (1.0 + 2.51 * shelf) / (1.0 + shelf);
}

static float tilted_octaves(float hz)
{
  return log2f(fmaxf(hz, LOWEST_TILTED_HZ) / 1000.0F);
}

// The power that a second-order Butterworth high pass lets through, at one of the model's
// frequencies.
static float lowcut_power(const FbmSpectrumSettings* settings, float hz)
{
  const float ratio = settings->lowcut_hz / (hz * settings->pitch);
  return 1.0F / (1.0F + ratio * ratio * ratio * ratio);
}

void fbm_played_spectrum_init(FbmPlayedSpectrum* spectrum)
{
  for (uint32_t p = 0; p <= FBM_SPECTRUM_POINTS; ++p) {
    spectrum->edges_hz[p] = (float)fbm_point_hz(p);
  }
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    const double hz = fbm_point_hz(p + 0.5);
    spectrum->octaves[p] = tilted_octaves((float)hz);
    spectrum->loudness_weight[p] = (float)(k_weight(hz) * fbm_point_width_hz(p));
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    spectrum->centres_hz[b] = (float)fbm_band_hz(b);
  }
}

// Returns the ratio of the model's loudness without and with the tilt, in power.
static float find_make_up(const FbmPlayedSpectrum* spectrum, const FbmModel* model,
                          const float* tilt)
{
  float plain = 0.0F;
  float tilted = 0.0F;
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    const float power = spectrum->loudness_weight[p] * model->mean_spectrum[p];
    plain += power;
    tilted += power * tilt[p];
  }
  return tilted > 0.0F ? plain / tilted : 1.0F;
}

static void narrow(float out[2][FBM_SPECTRUM_POINTS], const float in[2][FBM_SPECTRUM_POINTS],
                   const float* tilt, float gain, float stereo_share)
{
  for (uint32_t c = 0; c < 2; ++c) {
    for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
      const float mean = 0.5F * (in[0][p] + in[1][p]);
      out[c][p] = gain * tilt[p] * ((1.0F - stereo_share) * mean + stereo_share * in[c][p]);
    }
  }
}

void fbm_played_spectrum_reset(FbmPlayedSpectrum* spectrum, const FbmAmbienceContext* context)
{
  const FbmModel* model = context->model;
  const FbmSpectrumSettings settings = context->settings.spectrum;
  spectrum->settings = settings;
  ++spectrum->revision;

  float tilt[FBM_SPECTRUM_POINTS];
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    tilt[p] = spectrum->octaves[p] * settings.colour_db * DB_TO_LOG2;
  }
  fbm_band_kernels(context->isa)->exp2(tilt, FBM_SPECTRUM_POINTS);
  spectrum->make_up = find_make_up(spectrum, model, tilt);
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    tilt[p] *= lowcut_power(&settings, 0.5F * (spectrum->edges_hz[p] + spectrum->edges_hz[p + 1]));
  }
  const float share = fbm_stereo_share(context);
  narrow(spectrum->floor, model->floor_spectrum, tilt, spectrum->make_up, share);
  narrow(spectrum->moving, model->moving_spectrum, tilt, spectrum->make_up, share);

  const bool stereo = context->layout == FBM_LAYOUT_STEREO;
  const float recorded = stereo ? 1.0F - fabsf(settings.width - 1.0F) : 0.0F;
  const float mono = stereo ? 1.0F - share : 0.0F;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    spectrum->coherence[0][b] = recorded * model->coherence[0][b] + mono;
    spectrum->coherence[1][b] = recorded * model->coherence[1][b];
  }
}

void fbm_played_spectrum_update(FbmPlayedSpectrum* spectrum, const FbmAmbienceContext* context)
{
  const FbmSpectrumSettings* now = &context->settings.spectrum;
  const FbmSpectrumSettings* was = &spectrum->settings;
  if (now->colour_db != was->colour_db || now->pitch != was->pitch || now->width != was->width ||
      now->lowcut_hz != was->lowcut_hz) {
    fbm_played_spectrum_reset(spectrum, context);
  }
}

float fbm_played_spectrum_gain(const FbmPlayedSpectrum* spectrum, float hz)
{
  const float colour_db = spectrum->settings.colour_db;
  const float tilt = colour_db == 0.0F ? 1.0F : exp2f(tilted_octaves(hz) * colour_db * DB_TO_LOG2);
  return sqrtf(spectrum->make_up * tilt * lowcut_power(&spectrum->settings, hz));
}
