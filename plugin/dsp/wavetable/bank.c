#include "dsp/wavetable/bank.h"

#include "dsp/memory.h"
#include "dsp/wavetable/unison.h"

// Variants this near in H blend to the right slope, within half a dB an octave.
#define WIDEST_HURST_STEP 0.51

// What each slice of building costs, in the unit of FbmBank.work.
enum {
  LEVEL_WORK = 9,
  ANALYSIS_WORK = 20,
  SQUARES_PER_WORK = 90,
  TABLE_POINTS_PER_WORK = 1024,
};

static uint32_t band_size(uint32_t band)
{
  return FBM_MAX_VARIANTS * fbm_table_size(fbm_table_band_bits(band));
}

bool fbm_bank_init(FbmBank* bank, FbmTableMaker* maker, FbmIsa isa)
{
  size_t size = 0;
  for (uint32_t band = 1; band < FBM_BAND_COUNT; ++band) {
    size += FBM_MAX_WAVES * band_size(band);
  }
  // Writing the zeros maps every page now, so that the audio thread never waits for one.
  float* memory = fbm_allocate_aligned(size * sizeof(float));
  if (!memory) {
    return false;
  }
  bank->maker = maker;
  bank->isa = isa;
  for (uint32_t wave = 0; wave < FBM_MAX_WAVES; ++wave) {
    for (uint32_t band = 1; band < FBM_BAND_COUNT; ++band) {
      bank->tables[wave][band] = memory;
      memory += band_size(band);
    }
  }
  return true;
}

void fbm_bank_destroy(FbmBank* bank)
{
  free(bank->tables[0][1]);
}

// An orbit of radius r crosses 8 r squares for each one across the landscape, and each needs
// hashes.
static uint32_t level_work(const FbmBank* bank, uint32_t level)
{
  const FbmWaveSettings* settings = &bank->settings;
  const double squares =
      settings->shape == FBM_SHAPE_TERRAIN ? 8.0 * settings->radius * (2U << level) : 0.0;
  return LEVEL_WORK + (uint32_t)squares / SQUARES_PER_WORK;
}

static uint32_t table_work(const FbmBank* bank, uint32_t band)
{
  return 1 + (bank->variant_count << fbm_table_band_bits(band)) / TABLE_POINTS_PER_WORK;
}

static uint32_t whole_work(const FbmBank* bank)
{
  uint32_t work = LEVEL_WORK + bank->variant_count * ANALYSIS_WORK;
  for (uint32_t level = fbm_cycle_level_count(&bank->settings); level-- > 0;) {
    work += level_work(bank, level);
  }
  for (uint32_t band = 1; band < FBM_BAND_COUNT; ++band) {
    work += table_work(bank, band);
  }
  return fbm_wave_count(&bank->settings) * work;
}

void fbm_bank_assign(FbmBank* bank, const FbmWaveSettings* settings)
{
  const uint32_t steps = fbm_min_u32((uint32_t)ceil(settings->hurst_span / WIDEST_HURST_STEP),
                                     FBM_MAX_VARIANTS - 1 - settings->with_plain);
  bank->settings = *settings;
  ++bank->generation;
  bank->hurst_count = steps + 1;
  bank->variant_count = bank->hurst_count + settings->with_plain;
  bank->hurst_step = steps ? settings->hurst_span / steps : 0.0;
  bank->work = bank->work_left = whole_work(bank);
  bank->waves_analysed = 0;
  bank->rendering = false;
  bank->next_table = 0;
  memset(bank->made, 0, sizeof(bank->made));
}

// H only scales the levels, so each is rendered once and added to a sum for every H. The Koch
// island is rendered whole, so it has to be rendered again.
static bool sums_levels(const FbmBank* bank)
{
  return bank->hurst_count > 1 && !fbm_bank_is_island(bank);
}

static void begin_wave(FbmBank* bank)
{
  fbm_cycle_begin(&bank->cycle, &bank->settings, bank->waves_analysed, bank->isa);
  if (sums_levels(bank)) {
    memset(bank->level_sums, 0, bank->hurst_count * sizeof(bank->level_sums[0]));
  }
  bank->variants_analysed = 0;
  bank->rendering = true;
}

static void add_level(FbmBank* bank)
{
  FbmCycle* cycle = &bank->cycle;
  const double level = cycle->levels_rendered;
  fbm_cycle_add_level(cycle);
  if (!sums_levels(bank)) {
    return;
  }
  const double ratio =
      bank->settings.shape == FBM_SHAPE_TERRAIN ? 2.0 : bank->settings.fractal.lacunarity;
  for (uint32_t variant = 0; variant < bank->hurst_count; ++variant) {
    const float gain = (float)pow(ratio, -bank->hurst_step * variant * level);
    for (uint32_t n = 0; n < FBM_CYCLE_POINTS; ++n) {
      bank->level_sums[variant][n] += gain * cycle->samples[n];
    }
  }
  memset(cycle->samples, 0, sizeof(cycle->samples));
}

// Leaves the variant's levels in the cycle, ready to be finished.
static void fetch_variant(FbmBank* bank, uint32_t variant)
{
  FbmCycle* cycle = &bank->cycle;
  FbmWaveSettings settings = bank->settings;
  if (variant == bank->hurst_count) {
    settings.roughness = 0.0;
  }
  if (fbm_bank_is_island(bank) && variant > 0) {
    settings.fractal.hurst += bank->hurst_step * variant;
    fbm_cycle_begin(cycle, &settings, bank->waves_analysed, bank->isa);
    fbm_cycle_add_level(cycle);
  } else if (variant == bank->hurst_count) {
    cycle->settings = settings;
  } else if (sums_levels(bank)) {
    memcpy(cycle->samples, bank->level_sums[variant], sizeof(cycle->samples));
  }
}

// On the Koch island all unison waves are the same one, and x correlates with itself as y does.
static void correlate_unison(FbmBank* bank, uint32_t wave, uint32_t variant)
{
  const bool island = fbm_bank_is_island(bank);
  for (uint32_t unison = 1; unison < bank->settings.unison_count; ++unison) {
    for (uint32_t earlier = 0; earlier < unison && wave == (island ? 0 : unison); ++earlier) {
      fbm_harmonics_correlate(&bank->harmonics[island ? 0 : earlier][variant],
                              &bank->harmonics[wave][variant],
                              fbm_unison_phase(unison) - fbm_unison_phase(earlier),
                              bank->unison_correlations[unison][earlier][variant]);
    }
  }
}

static void analyse_variant(FbmBank* bank, uint32_t wave, uint32_t variant)
{
  FbmHarmonics* harmonics = bank->harmonics[wave];
  fetch_variant(bank, variant);
  bank->cycle_rms[wave][variant] = fbm_cycle_finish(&bank->cycle);
  fbm_harmonics_find(bank->maker, bank->cycle.samples, &harmonics[variant]);
  for (uint32_t band = 0; band < FBM_BAND_COUNT; ++band) {
    bank->stats[wave][band][variant] =
        (FbmTableStats){.rms = 1.0F / harmonics[variant].gains[band]};
  }
  const bool plain = variant == bank->hurst_count;
  for (uint32_t other = plain || variant == 0 ? 0 : variant - 1; other < variant; ++other) {
    float correlations[FBM_BAND_COUNT];
    fbm_harmonics_correlate(&harmonics[other], &harmonics[variant], 0.0, correlations);
    for (uint32_t band = 0; band < FBM_BAND_COUNT; ++band) {
      FbmTableStats* stats = bank->stats[wave][band];
      *(plain ? &stats[other].with_plain : &stats[variant].with_previous) = correlations[band];
    }
  }
  correlate_unison(bank, wave, variant);
}

static bool is_analysed(const FbmBank* bank)
{
  return bank->waves_analysed == fbm_wave_count(&bank->settings);
}

static void analyse_slice(FbmBank* bank)
{
  if (!bank->rendering) {
    begin_wave(bank);
    bank->work_left -= LEVEL_WORK;
  } else if (bank->cycle.levels_rendered < bank->cycle.level_count) {
    bank->work_left -= level_work(bank, bank->cycle.levels_rendered);
    add_level(bank);
  } else {
    analyse_variant(bank, bank->waves_analysed, bank->variants_analysed++);
    bank->rendering = bank->variants_analysed < bank->variant_count;
    bank->waves_analysed += !bank->rendering;
    bank->work_left -= ANALYSIS_WORK;
  }
}

void fbm_bank_analyse(FbmBank* bank)
{
  while (!is_analysed(bank)) {
    analyse_slice(bank);
  }
}

void fbm_bank_build_slice(FbmBank* bank)
{
  if (!is_analysed(bank)) {
    analyse_slice(bank);
    return;
  }
  // The deepest notes' tables come last, since they are the largest and the least played.
  const uint32_t table = bank->next_table++;
  const uint32_t waves = fbm_wave_count(&bank->settings);
  fbm_bank_table(bank, table % waves, table / waves + 1);
}

const float* fbm_bank_table(FbmBank* bank, uint32_t wave, uint32_t band)
{
  if (!bank->made[wave][band]) {
    fbm_bank_analyse(bank);
    for (uint32_t variant = 0; variant < bank->variant_count; ++variant) {
      fbm_table_make(bank->maker, &bank->harmonics[wave][variant], band,
                     bank->tables[wave][band] +
                         variant * fbm_table_size(fbm_table_band_bits(band)));
    }
    bank->made[wave][band] = true;
    bank->work_left -= table_work(bank, band);
  }
  return bank->tables[wave][band];
}
