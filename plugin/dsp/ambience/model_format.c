#include "dsp/ambience/model_format.h"

#include "dsp/ambience/bit_codec.h"
#include "dsp/common.h"

enum {
  HEADER_BYTES = 5,
  CHECKSUM_BYTES = 4,
  MIXING_BITS = 6,
};

static const uint8_t signature[4] = {'f', 'B', 'm', 'A'};

// Grids of logarithms are in log2: a step of 1/6 in power is half a decibel.
static const FbmGrid loudest_grid = {8, -100.0F, 0.5F};
static const FbmGrid signed_grid = {8, -1.0F, 1.0F / 127.0F};
static const FbmGrid pan_grid = {5, -1.0F, 1.0F / 15.0F};
static const FbmGrid time_grid = {6, -11.0F, 0.2F}; // 0.5 ms to 3 s
static const FbmGrid amplitude_grid = {9, -28.0F, 1.0F / 16.0F};
static const FbmGrid variance_grid = {8, -25.5F, 0.1F};

static float largest(const float* values, size_t count)
{
  float most = 0.0F;
  for (size_t i = 0; i < count; ++i) {
    most = fmaxf(most, values[i]);
  }
  return most;
}

// Codes a value that is at least the largest of `values`, and returns a grid that ends there.
static FbmGrid code_top(FbmBitCodec* codec, const float* values, size_t count, uint32_t bits,
                        float step)
{
  float top = log2f(largest(values, count)) + 0.49F * loudest_grid.step;
  fbm_code_linear(codec, &top, loudest_grid);
  return (FbmGrid){bits, top - step * (float)((1U << bits) - 1), step};
}

static void code_offset(FbmBitCodec* codec, float* offset_s)
{
  const bool is_short = fbm_code_flag(codec, *offset_s < 0.01F);
  fbm_code_linear(codec, offset_s, (FbmGrid){is_short ? 4 : 14, 0.0F, 1.0F / 1500.0F});
}

static void code_pan(FbmBitCodec* codec, float* pan)
{
  fbm_code_linear(codec, pan, pan_grid);
  *pan = fminf(*pan, 1.0F);
}

static void code_spectrum(FbmBitCodec* codec, FbmModel* model)
{
  for (uint32_t i = 0; i < 4; ++i) {
    float* points = (i < 2 ? model->floor_spectrum : model->moving_spectrum)[i % 2];
    const FbmGrid grid = code_top(codec, points, FBM_SPECTRUM_POINTS, 9, 0.1F);
    for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
      fbm_code_log_or_zero(codec, &points[p], grid);
    }
  }
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    fbm_code_linear(codec, &model->coherence[0][b], signed_grid);
    fbm_code_linear(codec, &model->coherence[1][b], signed_grid);
    fbm_coherence_limit(model->coherence, b);
    for (uint32_t r = 0; r + 1 < FBM_RESOLUTIONS; ++r) {
      fbm_code_linear(codec, &model->short_share[r][b], (FbmGrid){4, 0.0F, 1.0F / 15.0F});
    }
  }
}

// A band's variance, and then the direction of its weights.
static void code_mixing(FbmBitCodec* codec, float mixing[FBM_BANDS][FBM_BANDS], uint32_t band,
                        uint32_t count)
{
  float variance = 0.0F;
  float most = 1e-20F;
  for (uint32_t j = 0; j < count; ++j) {
    variance += mixing[j][band] * mixing[j][band];
    most = fmaxf(most, fabsf(mixing[j][band]));
  }
  fbm_code_log_or_zero(codec, &variance, variance_grid);
  float length = 1e-20F;
  for (uint32_t j = 0; j < count && variance > 0.0F; ++j) {
    mixing[j][band] /= most;
    fbm_code_linear(codec, &mixing[j][band], (FbmGrid){MIXING_BITS, -1.0F, 1.0F / 31.0F});
    length += mixing[j][band] * mixing[j][band];
  }
  for (uint32_t j = 0; j < count; ++j) {
    mixing[j][band] *= sqrtf(variance / length);
  }
}

static void code_levels(FbmBitCodec* codec, FbmModel* model)
{
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    for (uint32_t k = 0; k < FBM_CURVE_KNOTS; ++k) {
      fbm_code_linear(codec, &model->curve[k][b], (FbmGrid){11, -24.0F, 1.0F / 64.0F});
      model->curve[k][b] = fmaxf(model->curve[k][b], model->curve[k > 0 ? k - 1 : 0][b]);
    }
    fbm_code_log(codec, &model->ceiling[b], (FbmGrid){6, 0.0F, 0.25F});
    fbm_code_log_or_zero(codec, &model->patter[b], (FbmGrid){7, -16.0F, 0.125F});
    fbm_code_linear(codec, &model->follow[b], (FbmGrid){5, 0.0F, 0.05F});
    for (uint32_t side = 0; side < 2; ++side) {
      fbm_code_linear(codec, &model->extreme_power[side][b], (FbmGrid){8, -16.0F, 0.09375F});
    }
  }
  for (uint32_t side = 0; side < 2; ++side) {
    fbm_code_linear(codec, &model->extreme_density[side], (FbmGrid){6, -2.0F, 0.0625F});
  }
}

static void code_headroom(FbmBitCodec* codec, FbmHeadroom* headroom)
{
  const FbmGrid power_grid = {10, -96.0F, 0.125F};
  fbm_code_log(codec, &headroom->noise_power, power_grid);
  fbm_code_log(codec, &headroom->click_power, power_grid);
  fbm_code_log(codec, &headroom->chirp_power, power_grid);
}

static void code_tone(FbmBitCodec* codec, FbmTone* tone)
{
  fbm_code_linear(codec, &tone->hz, (FbmGrid){21, 8.0F, 0.0125F});
  fbm_code_log_or_zero(codec, &tone->amplitude[0], amplitude_grid);
  fbm_code_log_or_zero(codec, &tone->amplitude[1], amplitude_grid);
  fbm_code_linear(codec, &tone->right_phase, (FbmGrid){7, -0.5F, 1.0F / 128.0F});
  fbm_code_log_or_zero(codec, &tone->hz_waver, (FbmGrid){6, -18.0F, 0.2F});
  fbm_code_linear(codec, &tone->level_waver, (FbmGrid){5, 0.0F, 0.025F});
}

static void code_rhythm(FbmBitCodec* codec, FbmRhythm* rhythm)
{
  fbm_code_log(codec, &rhythm->hz, (FbmGrid){16, -3.0F, 11.0F / 65536.0F});
  fbm_code_linear(codec, &rhythm->jitter_cycles, (FbmGrid){6, 0.0F, 0.01F});
  fbm_code_integer(codec, &rhythm->cycles_a_cell, 4, 15);
  fbm_code_integer(codec, &rhythm->harmonics, 5, FBM_MAX_HARMONICS);
  rhythm->cycles_a_cell += rhythm->cycles_a_cell == 0;
  for (uint32_t i = 0; i < 2 * rhythm->harmonics; ++i) {
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      fbm_code_linear(codec, &rhythm->series[i][b], (FbmGrid){9, -4.0F, 1.0F / 64.0F});
    }
  }
}

static void code_decays(FbmBitCodec* codec, float decay_s[FBM_BANDS])
{
  // None is under a millisecond, which a step could not integrate.
  const FbmGrid grid = {5, -10.0F, 0.38F};
  fbm_code_log(codec, &decay_s[0], grid);
  for (uint32_t lower = 0; lower < FBM_BANDS - 1; lower += FBM_DECAY_KNOT_BANDS) {
    const uint32_t upper = fbm_min_u32(lower + FBM_DECAY_KNOT_BANDS, FBM_BANDS - 1);
    fbm_code_log(codec, &decay_s[upper], grid);
    const float ratio = powf(decay_s[upper] / decay_s[lower], 1.0F / (float)(upper - lower));
    for (uint32_t b = lower + 1; b < upper; ++b) {
      decay_s[b] = decay_s[b - 1] * ratio;
    }
  }
}

// Each band that sounds has its energy, and the click's share of that.
static void code_burst(FbmBitCodec* codec, FbmBurst* burst)
{
  float energy[FBM_BANDS];
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    energy[b] = fbm_burst_own_energy(burst, b);
  }
  code_offset(codec, &burst->offset_s);
  fbm_code_log(codec, &burst->click_s, (FbmGrid){3, -13.0F, 0.7F});
  fbm_code_log(codec, &burst->rise_s, time_grid);
  code_pan(codec, &burst->pan);
  code_decays(codec, burst->decay_s);
  const FbmGrid grid = code_top(codec, energy, FBM_BANDS, 5, 0.5F);
  const bool has_click = fbm_code_flag(codec, largest(burst->click, FBM_BANDS) > 0.0F);
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    float share = 0.0F;
    if (fbm_code_flag(codec, energy[b] >= exp2f(grid.first))) {
      if (has_click) {
        share = energy[b] > 0.0F ? sqrtf(burst->click[b] / energy[b]) : 0.0F;
        fbm_code_linear(codec, &share, (FbmGrid){3, 0.0F, 1.0F / 7.0F});
      }
      fbm_code_log(codec, &energy[b], grid);
    } else {
      energy[b] = 0.0F;
    }
    burst->click[b] = energy[b] * share * share;
    burst->tail[b] =
        fmaxf(energy[b] - burst->click[b], 0.0F) / fbm_burst_tail_effective_s(burst, b);
  }
}

static void code_chirp(FbmBitCodec* codec, FbmChirp* chirp)
{
  code_offset(codec, &chirp->offset_s);
  fbm_code_log(codec, &chirp->hz, (FbmGrid){12, 4.5F, 10.0F / 4096.0F});
  float root = copysignf(sqrtf(fabsf(chirp->glide)), chirp->glide); // finer near zero
  fbm_code_linear(codec, &root, (FbmGrid){6, -0.8F, 0.025F});
  chirp->glide = root * fabsf(root);
  fbm_code_log(codec, &chirp->amplitude, (FbmGrid){7, -24.0F, 0.2F});
  fbm_code_log(codec, &chirp->rise_s, (FbmGrid){4, -11.0F, 0.6F});
  fbm_code_log_or_zero(codec, &chirp->hold_s, (FbmGrid){5, -11.0F, 0.36F});
  fbm_code_log(codec, &chirp->decay_s, (FbmGrid){5, -10.5F, 0.28F});
  code_pan(codec, &chirp->pan);
}

static void code_cluster_counts(FbmBitCodec* codec, FbmCluster* cluster)
{
  const bool is_rare = fbm_code_flag(codec, cluster->occurrences < 8);
  const bool is_small = fbm_code_flag(codec, cluster->burst_count < 2 && cluster->chirp_count < 2);
  fbm_code_integer(codec, &cluster->occurrences, is_rare ? 3 : 14, FBM_MAX_OCCURRENCES);
  fbm_code_integer(codec, &cluster->burst_count, is_small ? 1 : 8, FBM_MAX_CLUSTER_EVENTS);
  fbm_code_integer(codec, &cluster->chirp_count, is_small ? 1 : 8, FBM_MAX_CLUSTER_EVENTS);
}

// The clusters' events lie one after another in the model, in the order of the clusters.
static void code_population(FbmBitCodec* codec, FbmModel* model, FbmPopulation* population)
{
  fbm_code_log(codec, &population->period_s, (FbmGrid){12, -1.0F, 1.0F / 400.0F});
  fbm_code_integer(codec, &population->beat_cycles, 6, model->rhythm_count > 0 ? 63 : 0);
  fbm_code_integer(codec, &population->cluster_count, 11, FBM_MAX_CLUSTERS);
  for (uint32_t i = 0; i < population->cluster_count && !codec->failed; ++i) {
    FbmCluster* cluster = &population->clusters[i];
    code_cluster_counts(codec, cluster);
    cluster->first_burst = model->burst_count;
    cluster->first_chirp = model->chirp_count;
    codec->failed |= model->burst_count + cluster->burst_count > FBM_MAX_BURSTS ||
                     model->chirp_count + cluster->chirp_count > FBM_MAX_CHIRPS;
    for (uint32_t e = 0; e < cluster->burst_count && !codec->failed; ++e) {
      code_burst(codec, &model->bursts[model->burst_count++]);
    }
    for (uint32_t e = 0; e < cluster->chirp_count && !codec->failed; ++e) {
      code_chirp(codec, &model->chirps[model->chirp_count++]);
    }
  }
}

static void code_model(FbmBitCodec* codec, FbmModel* model)
{
  code_spectrum(codec, model);
  for (uint32_t layer = 0; layer < FBM_CASCADE_LAYERS; ++layer) {
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      code_mixing(codec, model->mixing[layer], b, fbm_mixing_count(layer, b));
    }
  }
  code_levels(codec, model);
  code_headroom(codec, &model->headroom);
  fbm_code_integer(codec, &model->tone_count, 6, FBM_MAX_TONES);
  for (uint32_t i = 0; i < model->tone_count; ++i) {
    code_tone(codec, &model->tones[i]);
  }
  fbm_code_integer(codec, &model->rhythm_count, 2, FBM_MAX_RHYTHMS);
  for (uint32_t i = 0; i < model->rhythm_count; ++i) {
    code_rhythm(codec, &model->rhythms[i]);
  }
  model->burst_count = 0;
  model->chirp_count = 0;
  code_population(codec, model, &model->swells);
  code_population(codec, model, &model->events);
}

static uint64_t hash_of(const uint8_t* bytes, size_t size)
{
  uint64_t hash = 0;
  for (size_t i = 0; i < size; ++i) {
    hash = fbm_random_bits(hash, bytes[i]);
  }
  return hash;
}

const char* fbm_model_read(FbmModel* model, const uint8_t* bytes, size_t size)
{
  memset(model, 0, sizeof(*model));
  if (size < HEADER_BYTES + CHECKSUM_BYTES || memcmp(bytes, signature, sizeof(signature)) != 0) {
    return "it is not a model of fBm Ambience";
  }
  if (bytes[sizeof(signature)] > FBM_MODEL_VERSION) {
    return "its format is too new";
  }
  if (size > FBM_MODEL_FORMAT_MAX_BYTES) {
    return "it is too large";
  }
  const size_t body = size - CHECKSUM_BYTES;
  FbmBitCodec codec = {.in = bytes, .size = size, .bit = 8 * body};
  uint32_t checksum = 0;
  fbm_code_integer(&codec, &checksum, 8 * CHECKSUM_BYTES, UINT32_MAX);
  model->key = hash_of(bytes, body);
  codec = (FbmBitCodec){.in = bytes, .size = body, .bit = 8 * HEADER_BYTES};
  if (checksum == (uint32_t)model->key) {
    code_model(&codec, model);
  }
  if (checksum != (uint32_t)model->key || codec.failed || (codec.bit + 7) / 8 != body) {
    return "it is damaged";
  }
  fbm_model_derive(model);
  return NULL;
}

size_t fbm_model_seal(uint8_t* bytes, size_t size)
{
  memset(bytes + size, 0, CHECKSUM_BYTES);
  FbmBitCodec codec = {.out = bytes, .size = size + CHECKSUM_BYTES, .bit = 8 * size};
  uint32_t checksum = (uint32_t)hash_of(bytes, size);
  fbm_code_integer(&codec, &checksum, 8 * CHECKSUM_BYTES, UINT32_MAX);
  return size + CHECKSUM_BYTES;
}

size_t fbm_model_write(FbmModel* model, uint8_t bytes[FBM_MODEL_FORMAT_MAX_BYTES])
{
  memset(bytes, 0, FBM_MODEL_FORMAT_MAX_BYTES);
  memcpy(bytes, signature, sizeof(signature));
  bytes[sizeof(signature)] = FBM_MODEL_VERSION;
  FbmBitCodec codec = {
      .out = bytes, .size = FBM_MODEL_FORMAT_MAX_BYTES - CHECKSUM_BYTES, .bit = 8 * HEADER_BYTES};
  code_model(&codec, model);
  return codec.failed ? 0 : fbm_model_seal(bytes, (codec.bit + 7) / 8);
}

size_t fbm_model_spare_bits(FbmModel* model)
{
  FbmBitCodec codec = {.size = SIZE_MAX / 8, .bit = 8 * (HEADER_BYTES + CHECKSUM_BYTES)};
  code_model(&codec, model);
  codec.bit += FBM_CASCADE_LAYERS * MIXING_BITS * (FBM_BANDS * (FBM_BANDS + 1) / 2);
  return codec.bit < 8 * FBM_MODEL_FORMAT_MAX_BYTES ? 8 * FBM_MODEL_FORMAT_MAX_BYTES - codec.bit
                                                    : 0;
}

void fbm_burst_round(FbmBurst* burst)
{
  FbmBitCodec codec = {.size = SIZE_MAX / 8};
  const float offset_s = burst->offset_s;
  code_burst(&codec, burst);
  burst->offset_s = offset_s;
}

size_t fbm_burst_bits(const FbmBurst* burst)
{
  FbmBitCodec codec = {.size = SIZE_MAX / 8};
  FbmBurst copy = *burst;
  code_burst(&codec, &copy);
  return codec.bit;
}

size_t fbm_cluster_bits(const FbmCluster* cluster)
{
  FbmBitCodec codec = {.size = SIZE_MAX / 8};
  FbmCluster copy = *cluster;
  FbmChirp chirp = {.offset_s = 1.0F};
  code_chirp(&codec, &chirp);
  codec.bit *= cluster->chirp_count;
  code_cluster_counts(&codec, &copy);
  return codec.bit;
}
