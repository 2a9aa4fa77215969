// A model that is accepted plays finite sound at any settings, and can be written again. The
// checksum is made good first, or no change would get past it.
#include "fuzz.h"

#include "dsp/ambience/model_format.h"
#include "dsp/ambience/player.h"

#include <math.h>

enum {
  CHECKSUM_BYTES = 4,
  STEPS = 24,
};

// Gives either end of a control's range, or its default.
static float choose(FbmKey key, uint64_t index, float low, float usual, float high)
{
  const float values[] = {low, usual, usual, high};
  return values[fbm_random_bits(key, index) % 4];
}

static FbmAmbienceSettings choose_settings(FbmKey key)
{
  return (FbmAmbienceSettings){
      .cascade = {choose(key, 0, -1, 0, 1), choose(key, 1, 1, 2, 8), choose(key, 2, 1, 12, 12),
                  choose(key, 3, 0, 1, 2), choose(key, 4, 0.1F, 1, 10)},
      .spectrum = {choose(key, 5, -6, 0, 6), choose(key, 6, 0.25F, 1, 4), choose(key, 7, 0, 1, 2),
                   choose(key, 8, 0, 0, 1000)},
      .intensity = choose(key, 9, -1, 0, 1),
      .density = choose(key, 10, 0, 1, 4),
      .bed_gain = choose(key, 11, 0, 1, 4),
      .events_gain = choose(key, 12, 0, 1, 4),
      .tones_gain = choose(key, 13, 0, 1, 4),
  };
}

static void play(const FbmModel* model)
{
  const uint64_t bits = fbm_random_bits(model->key, 0);
  const FbmSpeakerLayout layouts[] = {FBM_LAYOUT_STEREO, FBM_LAYOUT_STEREO, FBM_LAYOUT_5_1,
                                      FBM_LAYOUT_AMBIX};
  const FbmAmbienceSource source = {model, 1, layouts[bits % 4]};
  const FbmAmbienceSettings settings = choose_settings(bits);
  const uint32_t channels = source.layout == FBM_LAYOUT_STEREO ? 2 : FBM_MAX_SPEAKERS;
  FbmAmbiencePlayer* player =
      fbm_ambience_player_new(bits & 4U ? 8000.0 : 44100.0, channels, FBM_ISA_PLAIN);
  assert(player);
  fbm_ambience_player_seek(player, &source, &settings, (int32_t)(bits >> 32U));
  for (uint32_t step = 0; step < STEPS; ++step) {
    fbm_ambience_player_render(player, &settings);
    for (uint32_t c = 0; c < channels; ++c) {
      for (uint32_t n = 0; n < player->context.step_frames; ++n) {
        assert(isfinite(player->out[c][n]));
      }
    }
  }
  fbm_ambience_player_free(player);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
  FbmModel* model = fbm_allocate_aligned(sizeof(FbmModel));
  uint8_t* bytes = malloc(size + CHECKSUM_BYTES);
  assert(model && bytes);
  memcpy(bytes, data, size);
  if (!fbm_model_read(model, bytes, fbm_model_seal(bytes, size))) {
    play(model);
    uint8_t written[FBM_MODEL_FORMAT_MAX_BYTES];
    const size_t written_size = fbm_model_write(model, written);
    const char* refusal = written_size ? fbm_model_read(model, written, written_size) : NULL;
    assert(!refusal);
  }
  free(bytes);
  free(model);
  return 0;
}
