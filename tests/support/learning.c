#include "support/learning.h"

#include "host/messages.h"

#include <sndfile.h>

#include <string.h>

TemporaryFile learning_write_file(float (*input)(uint32_t channel, size_t frame), uint32_t channels,
                                  size_t frames)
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
