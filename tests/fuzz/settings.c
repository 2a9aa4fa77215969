// Stored settings, which may be anyone's, never name a file to write, or multiply the work.
#include "fuzz.h"

#include "render/cli/settings.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
  char* bytes = malloc(size); // with no end mark, so that reading past it is caught
  assert(bytes);
  memcpy(bytes, data, size);
  FbmOptions options;
  fbm_options_init(&options);
  if (fbm_settings_parse(&options, bytes, size, "render") == FBM_DONE) {
    assert(!options.output && !options.plot && !options.save_preset && !options.from);
    assert(options.count == 1 && options.chord.count <= FBM_MAX_NOTES);
    assert(options.rate_hz >= FBM_MIN_RATE_HZ && options.rate_hz <= FBM_MAX_RATE_HZ);
  }
  fbm_options_clear(&options);
  free(bytes);
  return 0;
}
