// Every instruction set gives the sound of plain C.
#include "dsp/simd/isa.h"
#include "support/exercise.h"
#include "support/measure.h"

#include <string.h>

static float tone(uint32_t channel, size_t frame)
{
  return 0.25F * sinf((float)(frame % 50) * (float)(FBM_PI / 25.0) + (float)channel);
}

static Recording perform(const FbmPlugin* plugin, uint32_t seed)
{
  const double rates[] = {48000, 8000, 44100, 192000};
  const Performance performance = {plugin, seed};
  Take take = exercise_take(&performance, 25000);
  take.input = tone;
  take.script_period = seed % 2 ? 250 : 1001;
  return test_host_record_once(exercise_open(plugin, rates[seed / 2 % COUNT(rates)]), take);
}

// SSE2 cannot fuse a multiply with an add, so it rounds once more. In Drift that moves a delay of
// thousands of frames by its last bit, and in the Ambience an exponent of a band's level.
static void assert_same_but_for_rounding(const FbmPlugin* plugin, const Recording* plain,
                                         const Recording* vector)
{
  for (uint32_t c = 0; c < plain->channel_count; ++c) {
    assert_below(measure_difference_db(plain->channels[c], vector->channels[c], plain->frames),
                 strcmp(plugin->id, "drift") == 0 || plugin->has_model ? -85.0 : -110.0);
  }
}

TEST_EACH_PLUGIN(every_vector_path_matches_plain_c)
{
  for (uint32_t seed = 10; seed < 26; seed += test_stride()) {
    setenv("FBM_SIMD", fbm_isa_name(FBM_ISA_PLAIN), 1);
    assert_int_equal(fbm_isa_choose(), FBM_ISA_PLAIN);
    Recording plain = perform(plugin, seed);
    for (FbmIsa path = 1; path < fbm_isa_count(); ++path) {
      setenv("FBM_SIMD", fbm_isa_name(path), 1);
      assert_int_equal(fbm_isa_choose(), path);
      Recording vector = perform(plugin, seed);
      if (strcmp(fbm_isa_name(path), "sse2") == 0) {
        assert_same_but_for_rounding(plugin, &plain, &vector);
      } else {
        assert_same_recording(&plain, &vector);
      }
      recording_free(&vector);
    }
    recording_free(&plain);
  }
  unsetenv("FBM_SIMD");
}

// The paths differ in nothing that a host can see, but for SSE2's rounding. So that shows that the
// plugins' binary heeds FBM_SIMD, without which the test above would compare one path with itself.
TEST(the_binary_takes_the_path_that_is_named)
{
  if (fbm_isa_count() < 2 || strcmp(fbm_isa_name(1), "sse2") != 0) {
    return;
  }
  Recording takes[2];
  for (FbmIsa path = 0; path < 2; ++path) {
    setenv("FBM_SIMD", fbm_isa_name(path), 1);
    takes[path] =
        test_host_record_once(test_host_open("texture", 48000, "seed=1"), (Take){.frames = 4096});
  }
  unsetenv("FBM_SIMD");
  assert_between(measure_difference_db(takes[0].channels[0], takes[1].channels[0], 4096), -180,
                 -110);
  recording_free(&takes[0]);
  recording_free(&takes[1]);
}

RUN_TESTS(cmocka_unit_test(every_vector_path_matches_plain_c),
          cmocka_unit_test(the_binary_takes_the_path_that_is_named))
