// Gusts are slow changes of level. This learns how the events' power follows them.
#ifndef FBM_LEARN_GUSTS_H
#define FBM_LEARN_GUSTS_H

#include "learn/found.h"
#include "learn/rows.h"

/// Both sets of rows are the bed's power, a few a second.
/// Sets the model's `follow`, and divides each event by the gain that the player would give it.
/// `mean_gain` gets that gain's mean.
void fbm_gusts_learn_following(FbmTask* task, const FbmRows* with_swells,
                               const FbmRows* without_swells, FbmFoundEvents* found,
                               FbmModel* model, FbmRow mean_gain);

#endif
