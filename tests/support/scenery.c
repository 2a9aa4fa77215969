#include "support/scenery.h"

#include "host/state.h"

#include <string.h>

enum {
  POLES = 8
};

static double sine(double hz, double seconds)
{
  return sin(2.0 * FBM_PI * hz * seconds);
}

// One event begins at a random time in each fifth of a second. Every other one rings.
static double event_at(SceneryKind kind, double seconds, double noise)
{
  const uint64_t index = (uint64_t)(5.0 * seconds);
  const double age_s =
      fmax(seconds - 0.2 * (double)index - 0.1 * fbm_random_uniform(1, index), 0.0);
  const double hz = (kind == SCENERY_DEEP ? 90.0 : 1500.0) * (1.0 + fbm_random_uniform(2, index));
  const double rise = fmin(age_s / 0.001, 1.0);
  return rise * exp(-age_s / 0.012) * (index % 2 ? sine(hz, age_s) : noise);
}

float* scenery_make(SceneryKind kind, size_t frames)
{
  float* samples = non_null(malloc(2 * frames * sizeof(float)));
  for (uint32_t c = 0; c < 2; ++c) {
    double poles[POLES] = {0};
    for (size_t n = 0; n < frames; ++n) {
      const double seconds = (double)n / SCENERY_RATE_HZ;
      const double noise = 4.0 * (double)test_host_noise(c, n);
      const double level =
          exp(0.5 * sine(0.37, seconds) + 0.3 * sine(0.83, seconds) + 0.5 * sine(7.3, seconds));
      double x = 0.05 * level * noise + (c ? 0.6 : 0.9) * event_at(kind, seconds, noise);
      for (uint32_t i = 0; kind == SCENERY_DEEP && i < POLES; ++i) {
        x = poles[i] += 0.025 * (x * (i == 0 ? 10.0 : 1.0) - poles[i]);
      }
      samples[2 * n + c] = (float)(x + 0.05 * sine(60.0, seconds + 0.002 * c));
    }
  }
  return samples;
}

void scenery_finish(FbmLearner* learner, ModelBytes* model)
{
  while (!fbm_learner_step(learner)) {
  }
  const uint8_t* bytes = fbm_learner_model(learner, &model->size);
  if (bytes) {
    memcpy(model->bytes, bytes, model->size);
  } else {
    fail_msg("nothing was learned: %s", fbm_learner_error(learner));
  }
  fbm_learner_free(learner);
}

const ModelBytes* scenery_model(SceneryKind kind)
{
  static ModelBytes models[2];
  if (models[kind].size == 0) {
    const size_t frames = 5 * SCENERY_RATE_HZ;
    float* samples = scenery_make(kind, frames);
    FbmLearner* learner = non_null(fbm_learner_new(&(FbmLearnOptions){SCENERY_RATE_HZ, 2, false}));
    fbm_learner_feed(learner, samples, frames);
    free(samples);
    scenery_finish(learner, &models[kind]);
  }
  return &models[kind];
}

FbmInstance* scenery_open(const char* id, SceneryKind kind, double rate_hz, const char* controls)
{
  const ModelBytes* model = scenery_model(kind);
  FbmInstance* instance = test_host_open(id, rate_hz, "seed=5 %s", controls);
  assert_true(fbm_instance_restore_bytes(instance, FBM_STATE_MODEL, model->bytes, model->size));
  return instance;
}
