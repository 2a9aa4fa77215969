// Offers plugin/learn to the core, which runs it on the host's worker.
#ifndef FBM_ENGINES_AMBIENCE_LEARNER_H
#define FBM_ENGINES_AMBIENCE_LEARNER_H

#include "engines/learner.h"

extern const FbmLearnerType fbm_ambience_learner;

#endif
