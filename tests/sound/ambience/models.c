// A good model replaces the old one. A damaged one is refused, and the old one plays on.
#include "dsp/ambience/model_format.h"
#include "host/state.h"
#include "support/measure.h"
#include "support/scenery.h"

#include <string.h>

enum {
  RATE = SCENERY_RATE_HZ,
  OVERSIZE = 4 * FBM_MAX_MODEL_BYTES,
};

static void assert_holds(FbmInstance* ambience, const ModelBytes* model)
{
  size_t size = 0;
  uint8_t* saved = non_null(fbm_instance_save_bytes(ambience, FBM_STATE_MODEL, &size));
  assert_int_equal(size, model->size);
  assert_memory_equal(saved, model->bytes, size);
  free(saved);
}

// `untouched` has the same model and has played as long.
static void assert_refused(FbmInstance* ambience, FbmInstance* untouched, const uint8_t* bytes,
                           size_t size, const char* cause)
{
  ambience->last_message[0] = '\0';
  assert_false(fbm_instance_restore_bytes(ambience, FBM_STATE_MODEL, bytes, size));
  if (!strstr(ambience->last_message, cause)) {
    fail_msg("\"%s\" does not say \"%s\"", ambience->last_message, cause);
  }
  assert_holds(ambience, scenery_model(SCENERY_BRIGHT));
  Recording after = test_host_record(ambience, (Take){.frames = 1500});
  Recording right = test_host_record(untouched, (Take){.frames = 1500});
  assert_same_recording(&after, &right);
  recording_free(&after);
  recording_free(&right);
}

TEST(a_damaged_cut_padded_or_oversized_model_is_refused)
{
  FbmInstance* ambience = scenery_open("ambience", SCENERY_BRIGHT, RATE, "");
  FbmInstance* untouched = scenery_open("ambience", SCENERY_BRIGHT, RATE, "");
  const ModelBytes* other = scenery_model(SCENERY_DEEP);
  uint8_t* bytes = non_null(calloc(OVERSIZE, 1));
  memcpy(bytes, other->bytes, other->size);

  Dice dice = {1, 0};
  for (uint32_t i = 0; i < 50; ++i) {
    const size_t place = i == 0 ? other->size - 1 : 100 + roll_below(&dice, other->size - 100);
    const uint8_t bit = (uint8_t)(1U << roll_below(&dice, 8));
    bytes[place] ^= bit;
    assert_refused(ambience, untouched, bytes, other->size, "damaged");
    bytes[place] ^= bit;
    assert_refused(ambience, untouched, bytes, place, "damaged");
  }
  assert_refused(ambience, untouched, bytes, other->size + 1, "damaged");
  assert_refused(ambience, untouched, bytes, FBM_MODEL_FORMAT_MAX_BYTES + 1, "too large");
  assert_refused(ambience, untouched, bytes, FBM_MAX_MODEL_BYTES + 1, "32 KB");
  assert_refused(ambience, untouched, bytes, OVERSIZE, "32 KB");
  assert_refused(ambience, untouched, bytes, 1, "not a model");
  assert_refused(ambience, untouched, (const uint8_t*)"RIFF and so on", 14, "not a model");

  // With a good checksum the reader gets as far as the fields.
  assert_refused(ambience, untouched, bytes, fbm_model_seal(bytes, other->size + 9), "damaged");
  assert_refused(ambience, untouched, bytes, fbm_model_seal(bytes, other->size / 2), "damaged");
  free(bytes);
  test_host_close(ambience);
  test_host_close(untouched);
}

TEST(the_last_of_several_models_is_heard_within_25_ms_as_if_it_had_always_played)
{
  const size_t fade = RATE / 40;
  const ModelBytes* deep = scenery_model(SCENERY_DEEP);
  const ModelBytes* bright = scenery_model(SCENERY_BRIGHT);
  FbmInstance* changed = test_host_open("ambience", RATE, "seed=5");
  FbmInstance* always = scenery_open("ambience", SCENERY_BRIGHT, RATE, "");
  test_host_skip(changed, 54321);
  test_host_skip(always, 54321);
  for (uint32_t i = 0; i < 6; ++i) {
    const ModelBytes* model = i % 2 ? bright : deep;
    assert_true(fbm_instance_restore_bytes(changed, FBM_STATE_MODEL, model->bytes, model->size));
  }
  assert_holds(changed, bright);
  Recording heard = test_host_record_once(changed, (Take){.frames = fade + RATE});
  Recording right = test_host_record_once(always, (Take){.frames = fade + RATE});
  assert_below(measure_difference_db(right.channels[0] + fade, heard.channels[0] + fade, RATE),
               -100);
  recording_free(&heard);
  recording_free(&right);
}

RUN_TESTS(
    cmocka_unit_test(a_damaged_cut_padded_or_oversized_model_is_refused),
    cmocka_unit_test(the_last_of_several_models_is_heard_within_25_ms_as_if_it_had_always_played))
