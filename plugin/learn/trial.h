// Plays a model that is being fitted, so that it can be measured just as the recording was.
#ifndef FBM_LEARN_TRIAL_H
#define FBM_LEARN_TRIAL_H

#include "dsp/ambience/player.h"
#include "learn/audio.h"
#include "learn/rows.h"

typedef struct {
  FbmAmbiencePlayer* player;
  FbmAudio audio;
  uint32_t seed; // changes with each run, so that the model is not overfitted to one seed

  // The bands' mean powers in the last run, which differ from the model's by sampling error.
  FbmRow floor_power;
  FbmRow moving_power[2];
} FbmTrial;

FbmTrial fbm_trial_new(FbmTask* task, double seconds, uint32_t channels);

void fbm_trial_run(FbmTask* task, FbmTrial* trial, const FbmModel* model);

#endif
