// Plays a model that is being fitted, so that it can be measured just as the recording was.
#ifndef FBM_LEARN_TRIAL_H
#define FBM_LEARN_TRIAL_H

#include "dsp/ambience/player.h"
#include "learn/audio.h"
#include "learn/rows.h"

typedef struct {
  FbmAmbiencePlayer* player;
  FbmAudio audio;
  uint32_t seed; // another for each run, so that the fit does not learn one seed's luck

  // The means that the last run's bands really had, which chance sets apart from the model's.
  FbmRow floor_power;
  FbmRow moving_power[2];
} FbmTrial;

FbmTrial fbm_trial_new(FbmTask* task, double seconds, uint32_t channels);

void fbm_trial_run(FbmTask* task, FbmTrial* trial, const FbmModel* model);

#endif
