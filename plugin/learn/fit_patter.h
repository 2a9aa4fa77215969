// Where drops or crackles are so dense that they overlap in the low bands, the bed there is made of
// clicks too. Noise whose level moves cannot stand in for them: a click reaches all bands at the
// same instant and in phase. So some of the bed's power is given to the clicks that were found,
// until the bands move together as quickly as they do in the recording.
#ifndef FBM_LEARN_FIT_PATTER_H
#define FBM_LEARN_FIT_PATTER_H

#include "learn/decompose.h"

/// Moves the model's patter by how its statistics, `played`, differ from the recording's.
void fbm_patter_improve(const FbmRemainder* remainder, const FbmStatistics* played,
                        FbmModel* model);

/// Returns the mean power that the patter leaves to the bed in a band.
float fbm_patter_bed_power(const FbmRemainder* remainder, const FbmModel* model, uint32_t band);

#endif
