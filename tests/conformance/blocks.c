// The same timed input gives the same bits, whatever the block size.
#include "support/exercise.h"

static Recording perform(const FbmPlugin* plugin, uint32_t seed, uint32_t block_frames)
{
  const double rates[] = {48000, 8000, 44100, 192000};
  const Performance performance = {plugin, seed};
  const Take take = {.frames = 100000,
                     .block_frames = block_frames,
                     .script = exercise_perform,
                     .script_period = seed % 2 ? 777 : 5003,
                     .script_data = &performance,
                     .input = test_host_noise};
  return test_host_record_once(exercise_open(plugin, rates[seed / 2 % COUNT(rates)]), take);
}

TEST_EACH_PLUGIN(the_block_size_changes_no_bit)
{
  const uint32_t blocks[] = {1, 333, TEST_HOST_RANDOM_BLOCKS};
  uint32_t audible = 0;
  for (uint32_t seed = 0; seed < 8; seed += test_stride()) {
    Recording first = perform(plugin, seed, 4096);
    audible += exercise_finite_peak(&first) > 0.01;
    for (size_t i = 0; i < COUNT(blocks); ++i) {
      Recording other = perform(plugin, seed, blocks[i]);
      assert_same_recording(&first, &other);
      recording_free(&other);
    }
    recording_free(&first);
  }
  assert_above(audible, 6.0 / test_stride()); // random controls may well turn a plugin down
}

RUN_TESTS(cmocka_unit_test(the_block_size_changes_no_bit))
