// The kinds of file that the tool writes, and what each can hold.
#ifndef FBM_RENDER_FORMAT_H
#define FBM_RENDER_FORMAT_H

#include "render/base/report.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  FBM_CYCLE_FRAMES = 2048 // of a wavetable
};

typedef enum {
  FBM_WAV,
  FBM_RF64,
  FBM_AIFF,
  FBM_FLAC,
  FBM_OGG,
  FBM_CSV,
  FBM_MIDI,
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
  uint64_t start_frame; // where on the timeline the file begins
  double every_frames;  // between the rows of a CSV file, from 1 and not always whole
  uint32_t seed;        // of the dither
  uint8_t root_note;    // the key at which a sampler plays a loop unchanged
  bool is_loop;
  bool is_wavetable;
  const char* settings; // the line of text that the file carries
} FbmFormat;

/// Sets the container from the ending of `path`. A device or pipe whose name has no known ending
/// keeps the container that is set.
FbmStatus fbm_format_choose(FbmFormat* format, const char* path);

/// Makes a WAV into RF64 if it must be. Refuses a sound that the container cannot hold.
FbmStatus fbm_format_fit(FbmFormat* format, const char* path);

bool fbm_format_names_midi(const char* path);

/// Returns the size of the samples before any compression.
uint64_t fbm_format_data_bytes(const FbmFormat* format);

#endif
