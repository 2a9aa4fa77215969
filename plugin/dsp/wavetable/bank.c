#include "dsp/wavetable/bank.h"

#include "dsp/wavetable/unison.h"

#include <stdlib.h>
#include <string.h>

enum {
  TABLES_A_WAVE = FBM_BAND_COUNT - 1,
  // The work of the other kinds of slice, where making one point of a table is 1.
  LEVEL_WORK = 2048,
  ANALYSIS_WORK = 8192,
};

static uint32_t points_a_wave(uint32_t guard)
{
  uint32_t points = 0;
  for (uint32_t band = 1; band < FBM_BAND_COUNT; ++band) {
    points += (1U << fbm_band_bits(band)) + guard;
  }
  return points;
}

bool fbm_bank_init(FbmBank* bank, FbmTableMaker* maker, FbmIsa isa)
{
  float* memory = calloc((size_t)FBM_MAX_WAVES * points_a_wave(FBM_TABLE_GUARD), sizeof(float));
  if (!memory) {
    return false;
  }
  bank->maker = maker;
  bank->isa = isa;
  for (uint32_t wave = 0; wave < FBM_MAX_WAVES; ++wave) {
    for (uint32_t band = 1; band < FBM_BAND_COUNT; ++band) {
      bank->tables[wave][band] = memory;
      memory += (1U << fbm_band_bits(band)) + FBM_TABLE_GUARD;
    }
  }
  return true;
}

void fbm_bank_destroy(FbmBank* bank)
{
  free(bank->tables[0][1]);
}

void fbm_bank_assign(FbmBank* bank, const FbmWaveSettings* settings)
{
  bank->settings = *settings;
  bank->waves_analysed = 0;
  bank->rendering = false;
  bank->next_table = 0;
  bank->tables_left = fbm_wave_count(settings) * TABLES_A_WAVE;
  memset(bank->made, 0, sizeof(bank->made));
}

uint32_t fbm_bank_work(const FbmBank* bank)
{
  const uint32_t rendering = (fbm_cycle_level_count(&bank->settings) + 1) * LEVEL_WORK;
  return fbm_wave_count(&bank->settings) * (rendering + ANALYSIS_WORK + points_a_wave(0));
}

static bool is_analysed(const FbmBank* bank)
{
  return bank->waves_analysed == fbm_wave_count(&bank->settings);
}

// On the Koch island all unison waves are the same one, and x correlates with itself as y does.
static void find_overlaps(FbmBank* bank)
{
  const bool same_wave = fbm_bank_is_island(bank);
  for (uint32_t unison = 1; unison < bank->settings.unison_count; ++unison) {
    for (uint32_t earlier = 0; earlier < unison; ++earlier) {
      fbm_harmonics_correlate(
          &bank->harmonics[same_wave ? 0 : earlier], &bank->harmonics[same_wave ? 0 : unison],
          fbm_unison_phase(unison) - fbm_unison_phase(earlier), bank->overlaps[unison][earlier]);
    }
  }
}

static uint32_t analyse_slice(FbmBank* bank)
{
  if (!bank->rendering) {
    fbm_cycle_begin(&bank->cycle, &bank->settings, bank->waves_analysed, bank->isa);
    bank->rendering = true;
    return LEVEL_WORK;
  }
  if (fbm_cycle_add_level(&bank->cycle)) {
    return LEVEL_WORK;
  }
  fbm_cycle_finish(&bank->cycle);
  fbm_harmonics_find(bank->maker, bank->cycle.samples, &bank->harmonics[bank->waves_analysed++]);
  bank->rendering = false;
  if (is_analysed(bank)) {
    find_overlaps(bank);
  }
  return ANALYSIS_WORK;
}

static void analyse(FbmBank* bank)
{
  while (!is_analysed(bank)) {
    analyse_slice(bank);
  }
}

uint32_t fbm_bank_build_slice(FbmBank* bank)
{
  if (!is_analysed(bank)) {
    return analyse_slice(bank);
  }
  // The deepest notes' tables come last, since they are the largest and the least played.
  const uint32_t wave = bank->next_table % fbm_wave_count(&bank->settings);
  const uint32_t band = bank->next_table++ / fbm_wave_count(&bank->settings) + 1;
  const uint32_t work = bank->made[wave][band] ? 0 : 1U << fbm_band_bits(band);
  fbm_bank_table(bank, wave, band);
  return work;
}

const FbmHarmonics* fbm_bank_harmonics(FbmBank* bank, uint32_t wave)
{
  analyse(bank);
  return &bank->harmonics[wave];
}

float fbm_bank_overlap(FbmBank* bank, uint32_t unison, uint32_t earlier, uint32_t band)
{
  analyse(bank);
  return bank->overlaps[unison][earlier][band];
}

const float* fbm_bank_table(FbmBank* bank, uint32_t wave, uint32_t band)
{
  if (!bank->made[wave][band]) {
    fbm_table_make(bank->maker, fbm_bank_harmonics(bank, wave), band, bank->tables[wave][band]);
    bank->made[wave][band] = true;
    --bank->tables_left;
  }
  return bank->tables[wave][band];
}
