// Every table for one set of wave settings.
// A bank is built ahead of need, in slices short enough for the audio thread. A table that is asked
// for early is built at once, so the sound never depends on how far the building has come.
#ifndef FBM_DSP_WAVETABLE_BANK_H
#define FBM_DSP_WAVETABLE_BANK_H

#include "dsp/wavetable/cycle.h"
#include "dsp/wavetable/tables.h"

typedef struct {
  FbmWaveSettings settings;
  FbmTableMaker* maker;
  FbmIsa isa;
  uint32_t waves_analysed;
  bool rendering;       // `cycle` holds a part of the next wave
  uint32_t next_table;  // those before it are made
  uint32_t tables_left; // to make
  bool made[FBM_MAX_WAVES][FBM_BAND_COUNT];
  float* tables[FBM_MAX_WAVES][FBM_BAND_COUNT];
  float overlaps[FBM_MAX_WAVES][FBM_MAX_WAVES][FBM_BAND_COUNT];
  FbmHarmonics harmonics[FBM_MAX_WAVES];
  FbmCycle cycle;
} FbmBank;

/// The maker must outlive the bank. Returns false without memory.
bool fbm_bank_init(FbmBank* bank, FbmTableMaker* maker, FbmIsa isa);

void fbm_bank_destroy(FbmBank* bank);

/// Empties the bank, to hold these settings' waves.
FBM_REALTIME void fbm_bank_assign(FbmBank* bank, const FbmWaveSettings* settings);

/// Returns the work of building it all, where making one point of a table is 1.
FBM_REALTIME uint32_t fbm_bank_work(const FbmBank* bank);

static inline bool fbm_bank_is_built(const FbmBank* bank)
{
  return bank->tables_left == 0;
}

/// Builds one slice of a bank that is not built yet, and returns the work done: 8192 at most.
FBM_REALTIME uint32_t fbm_bank_build_slice(FbmBank* bank);

FBM_REALTIME const FbmHarmonics* fbm_bank_harmonics(FbmBank* bank, uint32_t wave);

/// Returns the correlation of a unison wave with an earlier one, at their starting phases.
FBM_REALTIME float fbm_bank_overlap(FbmBank* bank, uint32_t unison, uint32_t earlier,
                                    uint32_t band);

/// `band` is from 1.
FBM_REALTIME const float* fbm_bank_table(FbmBank* bank, uint32_t wave, uint32_t band);

static inline bool fbm_bank_is_island(const FbmBank* bank)
{
  return bank->settings.shape == FBM_SHAPE_KOCH;
}

#endif
