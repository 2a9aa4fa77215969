#include "engines/synth/oscillator.h"

#include "dsp/wavetable/unison.h"

// A band is chosen when its top harmonic is under this share of the rate: 20 kHz at 44.1 kHz. Bands
// are half an octave apart, so every harmonic below 14 kHz then sounds. At high rates the limit in
// Hz applies instead, which keeps every harmonic below 20 kHz.
#define TOP_HARMONIC 0.455
#define TOP_HARMONIC_HZ 28300.0

// A band is kept until the pitch is this much higher, so that a vibrato does not switch to and fro.
#define HYSTERESIS 1.066

static uint32_t choose_band(uint32_t band, const FbmSynthShared* shared, double increment)
{
  const double top = fbm_clamp(TOP_HARMONIC_HZ / shared->rate_hz, 0.0, TOP_HARMONIC);
  const double room = top / (increment * shared->highest_ratio);
  const bool too_rich = fbm_band_harmonics(band) > room * HYSTERESIS;
  const bool too_poor = band + 1 < FBM_BAND_COUNT && fbm_band_harmonics(band + 1) <= room;
  return too_rich || too_poor ? fbm_band_within(room) : band;
}

void fbm_oscillator_reset(FbmOscillator* oscillator)
{
  oscillator->phase_locked = true;
  for (uint32_t unison = 0; unison < FBM_MAX_WAVES; ++unison) {
    oscillator->phases[unison] = (FbmPhase){.now = (uint32_t)(fbm_unison_phase(unison) * 0x1p32)};
  }
}

static uint32_t unison_increment(const FbmOscillator* oscillator, const FbmSynthShared* shared,
                                 double increment, uint32_t unison)
{
  const double allowed =
      fbm_clamp(increment * shared->unison_ratios[unison], 0.0, oscillator->top_increment);
  return (uint32_t)(allowed * 0x1p32);
}

void fbm_oscillator_seek(FbmOscillator* oscillator, FbmSynthShared* shared, double increment,
                         double rise)
{
  oscillator->band = 0;
  oscillator->reads.count = 0;
  fbm_oscillator_advance(oscillator, shared, increment * rise);
  fbm_table_reads_freeze(&oscillator->reads, FBM_TICK_FRAMES);
  for (uint32_t unison = 0; unison < FBM_MAX_WAVES; ++unison) {
    oscillator->phases[unison].increment = unison_increment(oscillator, shared, increment, unison);
  }
}

void fbm_oscillator_advance(FbmOscillator* oscillator, FbmSynthShared* shared, double increment)
{
  const uint32_t old_band = oscillator->band;
  oscillator->band = choose_band(old_band, shared, increment);
  const uint32_t richer = old_band > oscillator->band ? old_band : oscillator->band;
  oscillator->top_increment = 0.499 / (richer ? fbm_band_harmonics(richer) : 1);
  oscillator->phase_locked = oscillator->phase_locked && shared->highest_ratio == 1.0;
  fbm_table_reads_advance(&oscillator->reads, shared, oscillator->band, oscillator->phase_locked);
}

void fbm_oscillator_set_target(FbmOscillator* oscillator, const FbmSynthShared* shared,
                               double increment, uint32_t frames)
{
  for (uint32_t unison = 0; unison < FBM_MAX_WAVES; ++unison) {
    FbmPhase* phase = &oscillator->phases[unison];
    const uint32_t target = unison_increment(oscillator, shared, increment, unison);
    phase->acceleration = (uint32_t)((int32_t)(target - phase->increment) / (int32_t)frames);
    phase->increment = target - frames * phase->acceleration; // takes up the remainder
  }
}

void fbm_oscillator_freeze(FbmOscillator* oscillator, uint32_t frames)
{
  fbm_table_reads_freeze(&oscillator->reads, frames);
  for (uint32_t unison = 0; unison < FBM_MAX_WAVES; ++unison) {
    oscillator->phases[unison].acceleration = 0;
  }
}

void fbm_oscillator_render(FbmOscillator* oscillator, FbmIsa isa, float* left, float* right,
                           uint32_t first, uint32_t frames)
{
  for (uint32_t i = 0; i < oscillator->reads.count; ++i) {
    const FbmUnisonRead* entry = &oscillator->reads.all[i];
    fbm_voice_kernels(isa)->read(left, right, &entry->read, oscillator->phases[entry->unison],
                                 first, frames);
  }
  for (uint32_t unison = 0; unison < FBM_MAX_WAVES; ++unison) {
    oscillator->phases[unison] = fbm_phase_after(oscillator->phases[unison], frames);
  }
}
