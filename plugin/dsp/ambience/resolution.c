#include "dsp/ambience/resolution.h"

#include "dsp/fractal/noise_kernels.h"

// Clicks pass from the long FFT frames to the medium ones across the octave above this. Lower down,
// a click rings for longer than a medium FFT frame lasts.
#define CLICK_CROSSOVER_HZ 130.0F

// A click's group delay takes a new random value after this many bins of a medium FFT frame.
#define DISPERSION_BINS 6

enum {
  PADDING = 48,              // after each array: for rounding up, and to stagger them in the cache
  DISPERSION_OFFSETS = 4096, // the stretches that clicks choose among
  BIN_ARRAYS = 21,           // those of one value a bin, which fbm_resolution_init() lays out
};

static float* next_array(float** next, size_t count)
{
  float* array = *next;
  *next += count + PADDING;
  return array;
}

// The phase, in cycles, of a group delay that wanders within half an FFT frame either way.
static void fill_dispersion(float* dispersion, uint32_t count, uint32_t index)
{
  const uint32_t cell_bins = index == 0 ? 4 * DISPERSION_BINS : DISPERSION_BINS;
  double phase = 0.0;
  for (uint32_t k = 0; k < count; ++k) {
    const float delay =
        fbm_lerp(fbm_random_signed(0, k / cell_bins), fbm_random_signed(0, k / cell_bins + 1),
                 (float)(k % cell_bins) / (float)cell_bins);
    phase += 0.5 * (double)delay;
    dispersion[k] = (float)phase;
  }
}

bool fbm_resolution_init(FbmResolution* resolution, uint32_t index, uint32_t step_frames,
                         uint32_t max_channels, FbmIsa isa)
{
  const uint32_t hop = fbm_hop_steps(index) * step_frames;
  const uint32_t size = 2 * hop;
  const size_t floats = fbm_fft_memory(size) + (1 + max_channels) * ((size_t)size + PADDING) +
                        (BIN_ARRAYS + 1) * ((size_t)hop + PADDING) + DISPERSION_OFFSETS;
  *resolution = (FbmResolution){.index = index, .hop_frames = hop};
  resolution->memory = fbm_allocate_aligned(floats * sizeof(float));
  if (!resolution->memory) {
    return false;
  }
  fbm_fft_init(&resolution->fft, size, isa, resolution->memory);
  float* next = resolution->memory + fbm_fft_memory(size);
  resolution->window = next_array(&next, size);
  resolution->dispersion = next_array(&next, hop + DISPERSION_OFFSETS);
  for (uint32_t c = 0; c < max_channels; ++c) {
    resolution->sums[c] = next_array(&next, size);
  }
  for (uint32_t c = 0; c < 2; ++c) {
    float** const arrays[] = {&resolution->floor[c],      &resolution->moving[c],
                              &resolution->click[c],      &resolution->power[c],
                              &resolution->spectra[c].re, &resolution->spectra[c].im,
                              &resolution->noise[c].re,   &resolution->noise[c].im};
    for (size_t i = 0; i < sizeof(arrays) / sizeof(arrays[0]); ++i) {
      *arrays[i] = next_array(&next, hop);
    }
  }
  resolution->map.upper_share = next_array(&next, hop);
  resolution->coherence.shared.re = next_array(&next, hop);
  resolution->coherence.shared.im = next_array(&next, hop);
  resolution->coherence.own = next_array(&next, hop);
  resolution->spread = next_array(&next, hop);
  for (uint32_t n = 0; n < size; ++n) {
    resolution->window[n] = (float)fbm_synthesis_window((n + 0.5) / size);
  }
  fill_dispersion(resolution->dispersion, hop + DISPERSION_OFFSETS, index);
  return true;
}

void fbm_resolution_destroy(FbmResolution* resolution)
{
  free(resolution->memory);
}

static uint32_t round_up(float count, uint32_t multiple, uint32_t most)
{
  return fbm_min_u32(((uint32_t)count / multiple + 1) * multiple, most);
}

// Writes the power that falls in each bin, over 4: a bin has a mirror image, and its noise has unit
// variance in both of its parts. `bin_hz` is in the model's frequencies.
static void gather_bins(FbmResolution* resolution, const FbmPlayedSpectrum* spectrum, float bin_hz)
{
  const float* const from[] = {spectrum->moving[0], spectrum->moving[1], spectrum->floor[0],
                               spectrum->floor[1]};
  float* const to[] = {resolution->moving[0], resolution->moving[1], resolution->floor[0],
                       resolution->floor[1]};
  const float* edges_hz = spectrum->edges_hz;
  float hz = 0.5F * bin_hz;
  uint32_t point = 0;
  while (edges_hz[point + 1] <= hz) {
    ++point;
  }
  for (uint32_t k = 1; k < resolution->bins; ++k) {
    const float end_hz = ((float)k + 0.5F) * bin_hz;
    float sums[4] = {0};
    while (hz < end_hz && point < FBM_SPECTRUM_POINTS) {
      const float next_hz = edges_hz[point + 1] < end_hz ? edges_hz[point + 1] : end_hz;
      for (uint32_t i = 0; i < 4; ++i) {
        sums[i] += from[i][point] * (next_hz - hz);
      }
      point += next_hz == edges_hz[point + 1];
      hz = next_hz;
    }
    for (uint32_t i = 0; i < 4; ++i) {
      to[i][k] = 0.25F * sums[i];
    }
  }
}

static void map_bands(FbmResolution* resolution, const FbmPlayedSpectrum* spectrum, float bin_hz)
{
  FbmBinMap* map = &resolution->map;
  map->ends[FBM_BANDS] = resolution->bins;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    map->ends[b] = round_up(spectrum->centres_hz[b] / bin_hz, 1, resolution->bins);
  }
  for (uint32_t b = 1; b < FBM_BANDS; ++b) {
    const float lower_hz = spectrum->centres_hz[b - 1];
    const float per_hz = 1.0F / (spectrum->centres_hz[b] - lower_hz);
    for (int32_t k = (int32_t)map->ends[b - 1]; k < (int32_t)map->ends[b]; ++k) {
      map->upper_share[k] = fbm_band_crossover(((float)k * bin_hz - lower_hz) * per_hz);
    }
  }
}

static void share_clicks(FbmResolution* resolution, float played_bin_hz)
{
  const bool is_long = resolution->index == 0;
  resolution->click_bins =
      is_long ? round_up(2.0F * CLICK_CROSSOVER_HZ / played_bin_hz, 8, resolution->bins)
              : (resolution->index == 1 ? resolution->bins : 0);
  resolution->click_bands = 0;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const uint32_t first_bin = b > 0 ? resolution->map.ends[b - 1] : 0;
    resolution->click_bands += first_bin < resolution->click_bins;
  }
  for (uint32_t c = 0; c < 2; ++c) {
    for (int32_t k = 0; k < (int32_t)resolution->click_bins; ++k) {
      const float above = (float)k * (played_bin_hz / CLICK_CROSSOVER_HZ) - 1.0F;
      const float upper = above < 0.0F ? 0.0F : (above < 1.0F ? above : 1.0F);
      resolution->click[c][k] = resolution->moving[c][k] * (is_long ? 1.0F - upper : upper);
    }
  }
}

static void update_spectrum(FbmResolution* resolution, const FbmAmbienceContext* context,
                            const FbmPlayedSpectrum* spectrum)
{
  const FbmBinKernels* kernels = fbm_bin_kernels(context->isa);
  const float played_bin_hz = (float)context->rate_hz / (float)resolution->fft.size;
  const float bin_hz = played_bin_hz / spectrum->settings.pitch;
  const float top_hz = (float)FBM_SPECTRUM_TOP_HZ * fminf(spectrum->settings.pitch, 1.0F);
  const FbmBinCoherence* coherence = &resolution->coherence;
  resolution->revision = spectrum->revision;
  resolution->bins = round_up(top_hz / played_bin_hz, 32, resolution->hop_frames);
  gather_bins(resolution, spectrum, bin_hz);
  map_bands(resolution, spectrum, bin_hz);
  share_clicks(resolution, played_bin_hz);
  kernels->spread_bands(coherence->shared.re, spectrum->coherence[0], &resolution->map);
  kernels->spread_bands(coherence->shared.im, spectrum->coherence[1], &resolution->map);
  for (uint32_t k = 0; k < resolution->bins; ++k) {
    const float re = coherence->shared.re[k];
    const float im = coherence->shared.im[k];
    coherence->own[k] = sqrtf(fabsf(1.0F - re * re - im * im));
  }
}

static bool has_power(const float* rows, uint32_t count)
{
  float sum = 0.0F;
  for (uint32_t i = 0; i < count && sum == 0.0F; ++i) {
    sum += rows[count - 1 - i];
  }
  return sum > 0.0F;
}

static FbmBinSource own_source(const FbmResolution* resolution)
{
  return (FbmBinSource){{resolution->noise[0], resolution->noise[1]},
                        {resolution->power[0], resolution->power[1]},
                        {1.0F, 1.0F}};
}

// `floor` is null in all but the longest FFT frames.
static void add_noise(FbmResolution* resolution, const FbmAmbienceContext* context,
                      const float* power, const float* floor, uint32_t first_channel,
                      int64_t fft_frame)
{
  const FbmBinKernels* kernels = fbm_bin_kernels(context->isa);
  const FbmNoiseKernels* noise = fbm_noise_kernels(context->isa);
  const uint32_t bins = resolution->bins;
  for (uint32_t c = 0; c < 2; ++c) {
    const uint32_t channel = first_channel + c;
    const FbmKey key =
        fbm_random_bits(fbm_ambience_key(context, FBM_PURPOSE_AMBIENCE_BED,
                                         channel * FBM_RESOLUTIONS + resolution->index),
                        (uint64_t)fft_frame);
    noise->white(resolution->noise[c].re, key, 0, bins);
    noise->white(resolution->noise[c].im, key, 1U << 31U, bins);
    kernels->spread_bands(resolution->spread, power + channel * FBM_BANDS, &resolution->map);
    kernels->multiply(resolution->power[c], resolution->spread, resolution->moving[c], bins);
    if (floor) {
      const float gain = fbm_layout_diffuse_gain(context->layout, channel);
      float row[FBM_BANDS];
      for (uint32_t b = 0; b < FBM_BANDS; ++b) {
        row[b] = floor[b] * gain * gain;
      }
      kernels->spread_bands(resolution->spread, row, &resolution->map);
      kernels->multiply_add(resolution->power[c], resolution->spread, resolution->floor[c], bins);
    }
  }
  const FbmBinSource source = own_source(resolution);
  kernels->add_source(resolution->spectra, &source, &resolution->coherence, bins);
}

// The click is added to both FFT frames that overlap there, each time with that one's window as its
// gain. The windows then apply again, and their squares sum to 1.
static void add_click(FbmResolution* resolution, const FbmAmbienceContext* context,
                      const FbmEventVoice* voice, const float* energy, uint32_t first_channel,
                      uint32_t place)
{
  const FbmBinKernels* kernels = fbm_bin_kernels(context->isa);
  const uint32_t bins = resolution->click_bins;
  const float size_s = (float)resolution->fft.size / (float)context->rate_hz;
  const float scale = context->model->bursts[voice->index].click_s / size_s;
  const uint32_t delay = place * (UINT32_MAX / resolution->fft.size + 1);
  FbmBinSource source = own_source(resolution);
  kernels->spread_bands(resolution->spread, energy, &resolution->map);
  for (uint32_t c = 0; c < 2; ++c) {
    const uint64_t bits = fbm_random_bits(~voice->key, first_channel + c);
    kernels->click(resolution->noise[c], (uint32_t)(bits >> 32U), delay,
                   resolution->dispersion + bits % DISPERSION_OFFSETS, scale, bins);
    kernels->multiply(resolution->power[c], resolution->spread, resolution->click[c], bins);
    source.gain[c] = voice->gains[first_channel + c] * resolution->window[place] / sqrtf(size_s);
  }
  kernels->add_source(resolution->spectra, &source, &resolution->coherence, bins);
}

static bool has_click_below(const FbmModel* model, const FbmBurst* burst, uint32_t end_band)
{
  for (uint32_t b = 0; b < end_band; ++b) {
    if (fbm_burst_click_energy(model, burst, b) > 0.0F) {
      return true;
    }
  }
  return false;
}

// Returns whether there were any.
static bool add_clicks(FbmResolution* resolution, const FbmAmbienceContext* context,
                       const FbmLevels* levels, uint32_t first_channel, int64_t fft_frame)
{
  const FbmEventVoices* voices = &levels->events.bursts;
  const int64_t first_frame = (fft_frame - 1) * resolution->hop_frames;
  bool any = false;
  for (uint32_t i = 0; i < voices->count && resolution->click_bins > 0; ++i) {
    const FbmEventVoice* voice = &voices->voices[i];
    const FbmBurst* burst = &context->model->bursts[voice->index];
    const int64_t place = voice->start_frame +
                          (int64_t)(0.5 * (double)burst->click_s * context->rate_hz) - first_frame;
    if (place < 0 || place >= resolution->fft.size ||
        !has_click_below(context->model, burst, resolution->click_bands)) {
      continue;
    }
    float energy[FBM_BANDS];
    fbm_levels_click_energy(levels, context, voice, energy);
    if (has_power(energy, resolution->click_bands)) { // the controls may have silenced it
      add_click(resolution, context, voice, energy, first_channel, (uint32_t)place);
      any = true;
    }
  }
  return any;
}

void fbm_resolution_add_fft_frame(FbmResolution* resolution, const FbmAmbienceContext* context,
                                  const FbmPlayedSpectrum* spectrum, const FbmLevels* levels,
                                  const float* power, int64_t fft_frame)
{
  const FbmBinKernels* kernels = fbm_bin_kernels(context->isa);
  const uint32_t hop = resolution->hop_frames;
  const bool has_floor = resolution->index == 0;
  const float* floor =
      has_floor ? levels->floor[fbm_step_slot(fft_frame * FBM_LONGEST_HOP_STEPS)] : NULL;
  if (resolution->revision != spectrum->revision) {
    update_spectrum(resolution, context, spectrum);
  }
  for (uint32_t c = 0; c < context->channels; c += 2) {
    FbmFft* fft = &resolution->fft;
    const bool has_noise = has_floor || has_power(power + c * FBM_BANDS, 2 * FBM_BANDS);
    if (has_noise) {
      add_noise(resolution, context, power, floor, c, fft_frame);
    }
    if (add_clicks(resolution, context, levels, c, fft_frame) || has_noise) {
      kernels->pack(fft->data, resolution->spectra, resolution->bins, fft->size);
      fbm_fft_inverse(fft);
    } else {
      memset(fft->data.re, 0, fft->size * sizeof(float));
      memset(fft->data.im, 0, fft->size * sizeof(float));
    }
    kernels->overlap_add(resolution->sums[c], fft->data.re, resolution->window, hop);
    kernels->overlap_add(resolution->sums[c + 1], fft->data.im, resolution->window, hop);
  }
}
