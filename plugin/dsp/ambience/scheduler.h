// Decides when a population's events happen.
//
// Time is cut into cells, and each cell starts one cluster at a random moment near it. A period
// visits all of the population's occurrences in a shuffled order, and the next period in another.
// So a rare, loud event comes as often as it did in the recording, and seldom twice in a row.
#ifndef FBM_DSP_AMBIENCE_SCHEDULER_H
#define FBM_DSP_AMBIENCE_SCHEDULER_H

#include "dsp/ambience/rhythms.h"

enum {
  FBM_LOOKAHEAD_STEPS = 48
};

/// One playing of a burst or a chirp.
typedef struct {
  int64_t start_frame;
  int64_t end_frame;
  FbmKey key;
  uint32_t index;   // in the model
  float power;      // the gain of its power
  float time_scale; // the playback speed: the model's seconds in a second of output
  float pitch;      // a ratio, for a chirp
  float gains[FBM_MAX_SPEAKERS];
  float loudest_channel; // its power there, over its mean
} FbmEventVoice;

/// The voices that sound or are scheduled. Any beyond the capacity are dropped, and then a seek may
/// not give the same sound as playing up to there.
typedef struct {
  FbmEventVoice* voices; // in the order of their cells
  uint32_t capacity;
  uint32_t count;
} FbmEventVoices;

typedef struct {
  const FbmPopulation* population;
  bool is_swells;
  FbmStepClock clock;
  FbmKey key;
  uint64_t next_cell;
  FbmEventVoices bursts;
  FbmEventVoices chirps;
} FbmScheduler;

/// Prepares for fbm_scheduler_advance() to reach `step`, with all that began earlier and still
/// sounds. The caller has given both lists their room.
FBM_REALTIME void fbm_scheduler_seek(FbmScheduler* scheduler, const FbmAmbienceContext* context,
                                     const FbmPopulation* population, int64_t step);

/// Adds voices for all that may begin by the step after `step`, at `density` times the learned
/// rate. It drops those that ended more than FBM_LOOKAHEAD_STEPS ago. `rhythms` is at `step`.
FBM_REALTIME void fbm_scheduler_advance(FbmScheduler* scheduler, const FbmAmbienceContext* context,
                                        const FbmRhythms* rhythms, float density, int64_t step);

#endif
