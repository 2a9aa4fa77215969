// Every table for one set of wave settings.
//
// Where modulation gives each note an H or a roughness of its own, a wave has several variants: at
// evenly spaced values of H, and then the plain wave. blend.h says how a note mixes them.
//
// A bank is built ahead of need, in slices short enough for the audio thread. A table that is asked
// for early is built at once, so the sound never depends on how far the building has come.
#ifndef FBM_DSP_WAVETABLE_BANK_H
#define FBM_DSP_WAVETABLE_BANK_H

#include "dsp/wavetable/cycle.h"
#include "dsp/wavetable/tables.h"

/// What a blend needs to know of one variant's table.
typedef struct {
  float rms;           // of the band's harmonics, relative to the whole cycle's
  float with_previous; // its correlation with the variant at the next lower H
  float with_plain;    // and with the plain wave
} FbmTableStats;

typedef struct {
  FbmWaveSettings settings;
  uint32_t generation;    // counts how often it has been assigned
  uint32_t hurst_count;   // variants at different values of H
  uint32_t variant_count; // one more with the plain wave
  double hurst_step;
  FbmHarmonics harmonics[FBM_MAX_WAVES][FBM_MAX_VARIANTS];
  float cycle_rms[FBM_MAX_WAVES][FBM_MAX_VARIANTS]; // before it was scaled
  FbmTableStats stats[FBM_MAX_WAVES][FBM_BAND_COUNT][FBM_MAX_VARIANTS];
  float* tables[FBM_MAX_WAVES][FBM_BAND_COUNT]; // each is followed by the other variants'

  /// By variant and band, the correlation of a unison wave with an earlier one, at their starting
  /// phases.
  float unison_correlations[FBM_MAX_WAVES][FBM_MAX_WAVES][FBM_MAX_VARIANTS][FBM_BAND_COUNT];

  // The building, and how far it has come.
  FbmTableMaker* maker;
  FbmIsa isa;
  uint32_t work; // of building it all; the unit is about a microsecond on a recent processor
  uint32_t work_left;
  uint32_t waves_analysed;
  uint32_t variants_analysed; // of the next wave
  bool rendering;             // `cycle` holds a part of the next wave
  uint32_t next_table;        // those before it are made
  bool made[FBM_MAX_WAVES][FBM_BAND_COUNT];
  FbmCycle cycle;
  float level_sums[FBM_MAX_VARIANTS][FBM_CYCLE_POINTS];
} FbmBank;

/// The maker must outlive the bank. Returns false without memory.
bool fbm_bank_init(FbmBank* bank, FbmTableMaker* maker, FbmIsa isa);

void fbm_bank_destroy(FbmBank* bank);

/// Empties the bank, to hold these settings' waves.
FBM_REALTIME void fbm_bank_assign(FbmBank* bank, const FbmWaveSettings* settings);

static inline bool fbm_bank_is_built(const FbmBank* bank)
{
  return bank->work_left == 0;
}

/// Builds one slice of a bank that is not built yet, and lowers `work_left`.
FBM_REALTIME void fbm_bank_build_slice(FbmBank* bank);

/// Makes the harmonics, the statistics and the unison correlations valid, if they are not yet.
FBM_REALTIME void fbm_bank_analyse(FbmBank* bank);

/// Returns the first variant's table. `band` is from 1.
FBM_REALTIME const float* fbm_bank_table(FbmBank* bank, uint32_t wave, uint32_t band);

static inline bool fbm_bank_is_island(const FbmBank* bank)
{
  return bank->settings.shape == FBM_SHAPE_KOCH;
}

#endif
