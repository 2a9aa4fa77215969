// Gusts are slow changes of level. This learns how events follow them, and the sound's extremes.
#ifndef FBM_LEARN_GUSTS_H
#define FBM_LEARN_GUSTS_H

#include "learn/found.h"
#include "learn/rows.h"

/// `slow` is the bed's power with its swells, and `steady` the same without, a few rows a second.
/// Sets the model's `follow`, and divides each event by the gain that the player would give it.
/// `mean_gain` gets that gain's mean.
void fbm_gusts_learn_following(FbmTask* task, const FbmRows* slow, const FbmRows* steady,
                               FbmFoundEvents* found, FbmModel* model, FbmRow mean_gain);

/// Sets the model's extremes. `power` is the whole sound's, a few rows a second.
void fbm_gusts_learn_extremes(FbmTask* task, const FbmRows* power, const FbmFoundEvents* found,
                              FbmModel* model);

#endif
