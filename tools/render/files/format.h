// The kinds of sound file that the tool writes, and what each can hold.
#ifndef FBM_RENDER_FORMAT_H
#define FBM_RENDER_FORMAT_H

#include "render/base/report.h"

#include <stdint.h>

typedef enum {
  FBM_WAV,
  FBM_RF64,
  FBM_AIFF,
  FBM_FLAC,
  FBM_OGG
} FbmContainer;

/// Each is the number of bytes in a sample.
typedef enum {
  FBM_PCM_16 = 2,
  FBM_PCM_24 = 3,
  FBM_FLOAT = 4
} FbmEncoding;

typedef struct {
  FbmContainer container;
  FbmEncoding encoding;
  uint32_t rate_hz;
  uint32_t channels;
  uint64_t frames;
} FbmFormat;

/// Sets the container from the ending of `path` and the size of the sound, which the other fields
/// give. Refuses a sound that the container cannot hold.
FbmStatus fbm_format_choose(FbmFormat* format, const char* path);

/// Returns the size of the samples before any compression.
uint64_t fbm_format_data_bytes(const FbmFormat* format);

#endif
