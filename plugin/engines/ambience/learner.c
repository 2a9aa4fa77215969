#include "engines/ambience/learner.h"

#include "learn/learn.h"

#include <string.h>

static void* create(double rate_hz, uint32_t channels, uint64_t max_frames, bool room_tone)
{
  (void)max_frames;
  return fbm_learner_new(&(FbmLearnOptions){rate_hz, channels, room_tone});
}

static void destroy(void* learner)
{
  fbm_learner_free(learner);
}

static void feed(void* learner, const float* samples, uint32_t frames)
{
  fbm_learner_feed(learner, samples, frames);
}

static double step(void* learner)
{
  fbm_learner_step(learner);
  return fbm_learner_progress(learner);
}

static const char* finish(void* learner, uint8_t* bytes, size_t* size)
{
  const uint8_t* model = fbm_learner_model(learner, size);
  if (model) {
    memcpy(bytes, model, *size);
  }
  return fbm_learner_error(learner);
}

static const char* warning(void* learner)
{
  return fbm_learner_warning(learner);
}

const FbmLearnerType fbm_ambience_learner = {create, destroy, feed, step, finish, warning};
