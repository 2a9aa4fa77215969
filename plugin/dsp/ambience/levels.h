// Each band's power in each channel, a step at a time: the bed, and the tails of the bursts on it.
#ifndef FBM_DSP_AMBIENCE_LEVELS_H
#define FBM_DSP_AMBIENCE_LEVELS_H

#include "dsp/ambience/cascade.h"
#include "dsp/ambience/scheduler.h"

enum {
  FBM_KEPT_STEPS = 128, // a power of two that holds the lookahead and what a seek needs before it

  // Enough for a chorus of crickets at the highest density and speed.
  FBM_MAX_BURST_VOICES = 1536,
  FBM_MAX_CHIRP_VOICES = 3072,
  FBM_MAX_SWELL_VOICES = 256,
};

typedef struct {
  FbmCascade cascade;
  FbmRhythms rhythms;
  FbmScheduler events;
  FbmScheduler swells;
  int64_t step; // the latest that has been worked out

  float intensity;
  float intensity_power[FBM_BANDS];
  float intensity_density;

  // By step, modulo FBM_KEPT_STEPS.
  float floor[FBM_KEPT_STEPS][FBM_BANDS];       // the steady part of the bed
  float following[FBM_KEPT_STEPS][FBM_BANDS];   // the gain that gusts and swells give events' power
  float event_power[FBM_KEPT_STEPS][FBM_BANDS]; // that, with the controls' gains

  // Storage for the schedulers' voice lists.
  FbmEventVoice burst_voices[FBM_MAX_BURST_VOICES];
  FbmEventVoice chirp_voices[FBM_MAX_CHIRP_VOICES];
  FbmEventVoice swell_voices[FBM_MAX_SWELL_VOICES];
} FbmLevels;

static inline uint32_t fbm_step_slot(int64_t step)
{
  return (uint32_t)((uint64_t)step % FBM_KEPT_STEPS);
}

/// Prepares for fbm_levels_advance() to reach `step`.
FBM_REALTIME void fbm_levels_seek(FbmLevels* levels, const FbmAmbienceContext* context,
                                  int64_t step);

/// Moves on by a step, and writes a row for each channel of the power that lies above the floor.
FBM_REALTIME void fbm_levels_advance(FbmLevels* levels, const FbmAmbienceContext* context,
                                     float* power);

/// Writes the energy of a voice's click in each band. Its step must have been worked out.
FBM_REALTIME void fbm_levels_click_energy(const FbmLevels* levels,
                                          const FbmAmbienceContext* context,
                                          const FbmEventVoice* voice, float energy[FBM_BANDS]);

#endif
