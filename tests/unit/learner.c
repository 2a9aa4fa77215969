// The learner as its callers drive it: the same bytes every time, in steps that can be cancelled.
#include "dsp/simd/isa.h"
#include "support/scenery.h"

#include <string.h>

enum {
  FRAMES = 100000,
  RATE_HZ = 44100, // not the learner's own, so that its resampler has a history to keep
};

static FbmLearner* fed_learner(const float* samples, bool in_pieces, bool room_tone)
{
  FbmLearner* learner = non_null(fbm_learner_new(&(FbmLearnOptions){RATE_HZ, 2, room_tone}));
  Dice dice = {1, 0};
  for (size_t done = 0, count = 0; done < FRAMES; done += count) {
    count = in_pieces ? (size_t)roll_ratio(&dice, 0.3, 5000.0) : FRAMES;
    count = count < FRAMES - done ? count : FRAMES - done;
    fbm_learner_feed(learner, samples + 2 * done, count);
  }
  return learner;
}

static void assert_learns(FbmLearner* learner, const ModelBytes* right)
{
  ModelBytes model;
  scenery_finish(learner, &model);
  assert_int_equal(model.size, right->size);
  assert_memory_equal(model.bytes, right->bytes, right->size);
}

TEST(the_same_samples_give_the_same_bytes_however_they_are_fed)
{
  float* samples = scenery_make(SCENERY_BRIGHT, FRAMES);
  ModelBytes first;
  scenery_finish(fed_learner(samples, false, false), &first);
  assert_learns(fed_learner(samples, true, false), &first);
  free(samples);
}

// SSE2 rounds differently, since it cannot fuse a multiply with an add.
TEST(and_on_every_vector_path_that_rounds_alike)
{
  float* samples = scenery_make(SCENERY_BRIGHT, FRAMES);
  ModelBytes plain;
  setenv("FBM_SIMD", fbm_isa_name(FBM_ISA_PLAIN), 1);
  scenery_finish(fed_learner(samples, false, false), &plain);
  for (FbmIsa isa = 1; isa < fbm_isa_count(); ++isa) {
    if (strcmp(fbm_isa_name(isa), "sse2") != 0) {
      setenv("FBM_SIMD", fbm_isa_name(isa), 1);
      assert_learns(fed_learner(samples, false, false), &plain);
    }
  }
  unsetenv("FBM_SIMD");
  free(samples);
}

TEST(progress_never_falls_and_is_1_only_with_the_model)
{
  float* samples = scenery_make(SCENERY_BRIGHT, FRAMES);
  FbmLearner* learner = fed_learner(samples, false, false);
  size_t size = 0;
  double progress = 0.0;
  do {
    assert_null(fbm_learner_model(learner, &size));
    assert_between(fbm_learner_progress(learner), progress, 0.9999);
    progress = fbm_learner_progress(learner);
  } while (!fbm_learner_step(learner));
  assert_near(fbm_learner_progress(learner), 1, 0);
  assert_true(fbm_learner_step(learner)); // a further step does no harm
  assert_non_null(fbm_learner_model(learner, &size));
  assert_between(size, 1000, FBM_MAX_MODEL_BYTES);
  fbm_learner_free(learner);
  free(samples);
}

// Under the address sanitizer this also shows that each stage frees what it holds.
TEST(it_can_be_cancelled_at_any_stage_and_another_goes_on_unharmed)
{
  float* samples = scenery_make(SCENERY_BRIGHT, FRAMES);
  ModelBytes right;
  scenery_finish(fed_learner(samples, false, false), &right);
  FbmLearner* other = fed_learner(samples, false, false);
  fbm_learner_step(other);
  for (uint32_t eighths = 0; eighths < 8; ++eighths) {
    FbmLearner* learner = fed_learner(samples, false, eighths % 3 == 1);
    while (8.0 * fbm_learner_progress(learner) < eighths) {
      fbm_learner_step(learner);
    }
    fbm_learner_free(learner);
  }
  assert_learns(other, &right);
  free(samples);
}

TEST(an_impossible_rate_or_no_samples_is_an_error_with_its_cause)
{
  const struct {
    FbmLearnOptions options;
    size_t frames;
    const char* cause;
  } cases[] = {
      {{0, 2, false}, 2000, "sample rate"},    {{NAN, 2, false}, 2000, "sample rate"},
      {{1e9, 2, false}, 2000, "sample rate"},  {{-48000, 1, true}, 2000, "sample rate"},
      {{48000, 2, false}, 0, "than a second"}, {{1000, 0, false}, 2000, "than a second"},
  };
  float* samples = scenery_make(SCENERY_BRIGHT, 2000);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FbmLearner* learner = non_null(fbm_learner_new(&cases[i].options));
    fbm_learner_feed(learner, samples, cases[i].frames);
    while (!fbm_learner_step(learner)) {
    }
    size_t size = 0;
    assert_null(fbm_learner_model(learner, &size));
    assert_non_null(strstr(fbm_learner_error(learner), cases[i].cause));
    fbm_learner_free(learner);
  }
  free(samples);
}

RUN_TESTS(cmocka_unit_test(the_same_samples_give_the_same_bytes_however_they_are_fed),
          cmocka_unit_test(and_on_every_vector_path_that_rounds_alike),
          cmocka_unit_test(progress_never_falls_and_is_1_only_with_the_model),
          cmocka_unit_test(it_can_be_cancelled_at_any_stage_and_another_goes_on_unharmed),
          cmocka_unit_test(an_impossible_rate_or_no_samples_is_an_error_with_its_cause))
