#include "engines/synth/oscillator.h"

#include "dsp/wavetable/stack.h"

// A band is taken up when its top harmonic is under this share of the rate: 20 kHz at 44.1, which
// leaves all below 14 kHz in the band's table. High rates need no more than all below 20 kHz.
#define TOP_HARMONIC 0.455
#define TOP_HARMONIC_HZ 28300.0

// It is kept until the pitch is this much higher, so that a vibrato does not switch to and fro.
#define HYSTERESIS 1.066

static uint32_t choose_band(uint32_t band, const FbmStage* stage, double speed)
{
  const double top = fbm_clamp(TOP_HARMONIC_HZ / stage->rate_hz, 0.0, TOP_HARMONIC);
  const double room = top / (speed * stage->highest_ratio);
  const bool too_rich = fbm_band_harmonics(band) > room * HYSTERESIS;
  const bool too_poor = band + 1 < FBM_BAND_COUNT && fbm_band_harmonics(band + 1) <= room;
  return too_rich || too_poor ? fbm_band_within(room) : band;
}

void fbm_oscillator_reset(FbmOscillator* oscillator)
{
  oscillator->in_step = true;
  for (uint32_t layer = 0; layer < FBM_MAX_WAVES; ++layer) {
    oscillator->sweeps[layer] = (FbmSweep){.phase = (uint32_t)(fbm_stack_phase(layer) * 0x1p32)};
  }
}

static uint32_t layer_speed(const FbmOscillator* oscillator, const FbmStage* stage, double speed,
                            uint32_t layer)
{
  const double allowed = fbm_clamp(speed * stage->layer_ratios[layer], 0.0, oscillator->top_speed);
  return (uint32_t)(allowed * 0x1p32);
}

void fbm_oscillator_locate(FbmOscillator* oscillator, FbmStage* stage, double speed, double rise)
{
  oscillator->band = 0;
  oscillator->taps.count = 0;
  fbm_oscillator_advance(oscillator, stage, speed * rise);
  fbm_taps_freeze(&oscillator->taps, FBM_TICK_FRAMES);
  for (uint32_t layer = 0; layer < FBM_MAX_WAVES; ++layer) {
    oscillator->sweeps[layer].speed = layer_speed(oscillator, stage, speed, layer);
  }
}

void fbm_oscillator_advance(FbmOscillator* oscillator, FbmStage* stage, double speed)
{
  const uint32_t old_band = oscillator->band;
  oscillator->band = choose_band(old_band, stage, speed);
  const uint32_t richer = old_band > oscillator->band ? old_band : oscillator->band;
  oscillator->top_speed = 0.499 / (richer ? fbm_band_harmonics(richer) : 1);
  oscillator->in_step = oscillator->in_step && stage->highest_ratio == 1.0;
  fbm_taps_aim(&oscillator->taps, stage, oscillator->band, oscillator->in_step);
}

void fbm_oscillator_aim(FbmOscillator* oscillator, const FbmStage* stage, double speed,
                        uint32_t frames)
{
  for (uint32_t layer = 0; layer < FBM_MAX_WAVES; ++layer) {
    FbmSweep* sweep = &oscillator->sweeps[layer];
    const uint32_t target = layer_speed(oscillator, stage, speed, layer);
    sweep->acceleration = (uint32_t)((int32_t)(target - sweep->speed) / (int32_t)frames);
    sweep->speed = target - frames * sweep->acceleration; // takes up the remainder
  }
}

void fbm_oscillator_freeze(FbmOscillator* oscillator, uint32_t frames)
{
  fbm_taps_freeze(&oscillator->taps, frames);
  for (uint32_t layer = 0; layer < FBM_MAX_WAVES; ++layer) {
    oscillator->sweeps[layer].acceleration = 0;
  }
}

void fbm_oscillator_render(FbmOscillator* oscillator, FbmIsa isa, float* left, float* right,
                           uint32_t first, uint32_t frames)
{
  for (uint32_t i = 0; i < oscillator->taps.count; ++i) {
    const FbmLayerTap* tap = &oscillator->taps.all[i];
    fbm_voice_kernels(isa)->read(left, right, &tap->tap, oscillator->sweeps[tap->layer], first,
                                 frames);
  }
  for (uint32_t layer = 0; layer < FBM_MAX_WAVES; ++layer) {
    oscillator->sweeps[layer] = fbm_sweep_after(oscillator->sweeps[layer], frames);
  }
}
