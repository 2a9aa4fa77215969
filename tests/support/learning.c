#include "support/learning.h"

#include "host/messages.h"
#include "host/state.h"
#include "learn/learn.h"

#include <sndfile.h>

#include <string.h>

TemporaryFile learning_write_file(Input input, uint32_t channels, size_t frames)
{
  TemporaryFile file = {"/tmp/fbm-recording-XXXXXX"};
  SF_INFO info = {.samplerate = LEARNING_RATE,
                  .channels = (int)channels,
                  .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
  SNDFILE* sound = non_null(sf_open_fd(mkstemp(file.path), SFM_WRITE, &info, SF_TRUE));
  float* samples = non_null(calloc(frames * channels + 1, sizeof(float)));
  for (size_t i = 0; i < frames * channels; ++i) {
    samples[i] = input((uint32_t)(i % channels), i / channels);
  }
  assert_int_equal(sf_writef_float(sound, samples, (sf_count_t)frames), frames);
  free(samples);
  sf_close(sound);
  return file;
}

void learning_send_path(FbmInstance* instance, const char* path)
{
  const LV2_Atom header = {(uint32_t)strlen(path) + 1, instance->forge.Path};
  assert_true(fbm_instance_send_set(instance, FBM_PROPERTY_RECORDING, header, path));
}

FbmLearnStatus learning_status(const FbmInstance* instance)
{
  return (FbmLearnStatus)test_host_get(instance, "status");
}

float learning_hum(uint32_t channel, size_t frame)
{
  return 0.1F * test_host_noise(channel, frame) +
         0.2F * sinf((float)(frame % 40) * (float)(FBM_PI / 20.0));
}

Model learning_directly(Input input, uint32_t channels, bool room_tone)
{
  FbmLearner* learner =
      non_null(fbm_learner_new(&(FbmLearnOptions){LEARNING_RATE, channels, room_tone}));
  for (size_t n = 0; n < LEARNING_FRAMES; ++n) {
    fbm_learner_feed(learner, (float[]){input(0, n), input(1, n)}, 1);
  }
  while (fbm_learner_progress(learner) < 1.0) {
    fbm_learner_step(learner);
  }
  Model model = {0};
  const uint8_t* bytes = fbm_learner_model(learner, &model.size);
  assert_above(model.size, 1);
  memcpy(model.bytes, bytes, model.size);
  fbm_learner_free(learner);
  return model;
}

Model learning_saved_model(FbmInstance* instance)
{
  Model model = {0};
  void* bytes = non_null(fbm_instance_save_bytes(instance, FBM_STATE_MODEL, &model.size));
  memcpy(model.bytes, bytes, model.size);
  free(bytes);
  return model;
}

bool learning_holds(FbmInstance* instance, const Model* right)
{
  const Model model = learning_saved_model(instance);
  return model.size == right->size && memcmp(model.bytes, right->bytes, model.size) == 0;
}

FbmInstance* learning_open(const char* id)
{
  FbmInstance* instance = test_host_open(id, LEARNING_RATE, "seed=1");
  fbm_instance_run(instance, 64);
  return instance;
}

bool learning_finish(FbmInstance* instance)
{
  bool changed = false;
  do {
    fbm_instance_run(instance, 0);
    changed |= fbm_instance_state_changed(instance);
  } while (fbm_instance_work(instance));
  return changed;
}
