// Learns how a recording's quietest and strongest moments differ from its mean. They are the two
// ends of the `intensity` control.
#ifndef FBM_LEARN_EXTREMES_H
#define FBM_LEARN_EXTREMES_H

#include "learn/found.h"
#include "learn/rows.h"

/// Sets the model's extremes. `power` is the whole sound's, a few rows a second.
void fbm_extremes_learn(FbmTask* task, const FbmRows* power, const FbmFoundEvents* found,
                        FbmModel* model);

#endif
