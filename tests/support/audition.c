#include "support/audition.h"

#include "support/exercise.h"
#include "support/presets.h"

#include <string.h>

bool audition_has_lanes(const FbmPlugin* plugin)
{
  return fbm_plugin_find_port(plugin, "min_1") != FBM_NO_PORT;
}

static void play_chords(FbmInstance* instance, size_t frame, const void* unused)
{
  (void)unused;
  const size_t second = frame / AUDITION_RATE_HZ;
  if (second % 4 == 3) {
    fbm_instance_send_midi(instance, 0, (const uint8_t[]){0xB0, 123, 0}, 3);
  } else if (second % 4 == 0 && second > 0) {
    exercise_hold_chord(instance);
  }
}

// A sine of 3 kHz, so that a block holds whole cycles.
static float tone(uint32_t channel, size_t frame)
{
  (void)channel;
  return 0.25F * sinf((float)(frame % 16) * (float)(FBM_PI / 8.0));
}

static Recording record_lanes(FbmInstance* instance, size_t blocks)
{
  const char* const symbols[] = {"value_1", "value_2", "value_3", "value_4"};
  const float* values[COUNT(symbols)];
  Recording lanes = {.frames = blocks, .channel_count = COUNT(symbols)};
  for (size_t c = 0; c < COUNT(symbols); ++c) {
    values[c] = non_null(fbm_instance_floats(instance, symbols[c]));
    lanes.channels[c] = non_null(calloc(blocks, sizeof(float)));
  }
  for (size_t n = 0; n < blocks; ++n) {
    fbm_instance_run(instance, AUDITION_BLOCK);
    for (size_t c = 0; c < COUNT(symbols); ++c) {
      lanes.channels[c][n] = *values[c];
    }
  }
  test_host_close(instance);
  return lanes;
}

Recording audition(const FbmPlugin* plugin, const char* preset_uri, uint32_t seed, size_t frames)
{
  FbmInstance* instance = presets_open(plugin, preset_uri, AUDITION_RATE_HZ, seed);
  if (audition_has_lanes(plugin)) {
    return record_lanes(instance, frames);
  }
  // A sound that follows its input needs one, and is heard without it.
  const bool follows =
      fbm_instance_floats(instance, "follow") && test_host_get(instance, "follow") > 0.0F;
  if (follows) {
    test_host_set(instance, "dry=0");
  }
  const bool has_input = follows || strcmp(plugin->id, "drift") == 0;
  return test_host_record_once(instance, (Take){.frames = frames,
                                                .script = play_chords,
                                                .script_period = AUDITION_RATE_HZ,
                                                .input = has_input ? tone : NULL});
}
