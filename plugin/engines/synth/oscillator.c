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
  const bool too_rich = fbm_table_band_harmonics(band) > room * HYSTERESIS;
  const bool too_poor = band + 1 < FBM_BAND_COUNT && fbm_table_band_harmonics(band + 1) <= room;
  return too_rich || too_poor ? fbm_table_band_within(room) : band;
}

void fbm_oscillator_reset(FbmOscillator* oscillator, FbmOscillatorOutput* output)
{
  oscillator->phase_locked = true;
  output->phases[FBM_SUB_PHASE] = (FbmPhase){0};
  for (uint32_t unison = 0; unison < FBM_MAX_WAVES; ++unison) {
    output->phases[unison] = (FbmPhase){.now = (uint32_t)(fbm_unison_phase(unison) * 0x1p32)};
  }
}

static void find_increments(const FbmOscillator* oscillator, const FbmSynthShared* shared,
                            const FbmOscillatorTarget* target, uint32_t* increments)
{
  const double top = oscillator->top_increment;
  const uint32_t plain = (uint32_t)(fbm_clamp(target->increment, 0.0, top) * 0x1p32);
  increments[FBM_SUB_PHASE] = plain / 2;
  for (uint32_t unison = 0; unison < FBM_MAX_WAVES; ++unison) {
    const double cents = shared->unison_positions[unison] * target->detune_cents;
    increments[unison] =
        cents == 0.0
            ? plain
            : (uint32_t)(fbm_clamp(target->increment * fbm_unison_ratio(cents), 0.0, top) * 0x1p32);
  }
}

void fbm_oscillator_seek(FbmOscillator* oscillator, FbmOscillatorOutput* output,
                         FbmSynthShared* shared, const FbmOscillatorTarget* target, double rise,
                         uint32_t elapsed)
{
  oscillator->band = 0;
  fbm_table_reads_clear(&oscillator->reads, target->mix);
  fbm_oscillator_advance(oscillator, shared, target, rise);
  fbm_table_reads_hold(&oscillator->reads, FBM_TICK_FRAMES);
  uint32_t increments[FBM_PHASE_COUNT];
  find_increments(oscillator, shared, target, increments);
  for (uint32_t i = 0; i < FBM_PHASE_COUNT; ++i) {
    output->phases[i] =
        (FbmPhase){fbm_phase_after(output->phases[i], elapsed).now, increments[i], 0};
  }
}

void fbm_oscillator_advance(FbmOscillator* oscillator, FbmSynthShared* shared,
                            const FbmOscillatorTarget* reached, double rise)
{
  const uint32_t old_band = oscillator->band;
  oscillator->band = choose_band(old_band, shared, reached->increment * rise);
  const uint32_t richer = old_band > oscillator->band ? old_band : oscillator->band;
  oscillator->top_increment = 0.499 / (richer ? fbm_table_band_harmonics(richer) : 1);
  oscillator->phase_locked =
      oscillator->phase_locked && (shared->highest_ratio == 1.0 || reached->detune_cents == 0.0);
  fbm_table_reads_advance(&oscillator->reads, shared, oscillator->band, oscillator->phase_locked);
}

void fbm_oscillator_set_target(FbmOscillator* oscillator, FbmOscillatorOutput* output,
                               const FbmSynthShared* shared, const FbmOscillatorTarget* target,
                               uint32_t elapsed, uint32_t frames)
{
  uint32_t increments[FBM_PHASE_COUNT];
  find_increments(oscillator, shared, target, increments);
  for (uint32_t i = 0; i < FBM_PHASE_COUNT; ++i) {
    const FbmPhase reached = fbm_phase_after(output->phases[i], elapsed);
    const int32_t change = (int32_t)(increments[i] - reached.increment);
    const uint32_t acceleration = change ? (uint32_t)(change / (int32_t)frames) : 0;
    // The increment takes up the remainder of the division.
    output->phases[i] =
        (FbmPhase){reached.now, increments[i] - frames * acceleration, acceleration};
  }
  fbm_table_reads_set_mix(&oscillator->reads, target->mix,
                          (FbmFrameRange){shared->tick_offset, elapsed, frames}, &output->list);
}

bool fbm_oscillator_is_stereo(const FbmOscillator* oscillator)
{
  const FbmTableReads* reads = &oscillator->reads;
  for (const FbmVoiceWave* wave = reads->waves; wave < reads->waves + reads->count; ++wave) {
    if (wave->targets[0] != wave->targets[1]) {
      return true;
    }
  }
  return false;
}

void fbm_oscillator_freeze(FbmOscillatorOutput* copy, const FbmOscillatorOutput* output,
                           FbmFrameRange range)
{
  fbm_read_list_freeze(&copy->list, &output->list, range);
  for (uint32_t i = 0; i < FBM_PHASE_COUNT; ++i) {
    copy->phases[i] = fbm_phase_after(output->phases[i], range.in_segment);
    copy->phases[i].acceleration = 0;
  }
}
