// Stored settings, which may be anyone's, never name a file to write, or multiply the work.
#include "fuzz.h"

#include "render/call/settings.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
  char* bytes = malloc(size); // with no end mark, so that reading past it is caught
  assert(bytes);
  memcpy(bytes, data, size);
  FbmRequest request;
  fbm_request_init(&request);
  if (fbm_settings_parse(&request, bytes, size, "render") == FBM_DONE) {
    assert(!request.output && !request.plot && !request.save_preset && !request.from);
    assert(request.count == 1 && request.chord.count <= FBM_MAX_NOTES);
    assert(request.rate_hz >= FBM_MIN_RATE_HZ && request.rate_hz <= FBM_MAX_RATE_HZ);
  }
  free(bytes);
  return 0;
}
