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
// thousands of frames by its last bit.
static void assert_same_but_for_rounding(const FbmPlugin* plugin, const Recording* plain,
                                         const Recording* vector)
{
  for (uint32_t c = 0; c < plain->channel_count; ++c) {
    assert_below(measure_difference_db(plain->channels[c], vector->channels[c], plain->frames),
                 strcmp(plugin->id, "drift") == 0 ? -85.0 : -110.0);
  }
}

TEST_EACH_PLUGIN(every_vector_path_matches_plain_c)
{
  for (uint32_t seed = 10; seed < 26; ++seed) {
    setenv("FBM_SIMD", fbm_isa_name(FBM_ISA_PLAIN), 1);
    Recording plain = perform(plugin, seed);
    for (FbmIsa path = 1; path < fbm_isa_count(); ++path) {
      setenv("FBM_SIMD", fbm_isa_name(path), 1);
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

RUN_TESTS(cmocka_unit_test(every_vector_path_matches_plain_c))
