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
  FBM_WAV, // or RF64, if it must be
  FBM_AIFF,
  FBM_FLAC,
  FBM_OGG,
  FBM_CSV,
  FBM_MIDI,
} FbmContainer;

typedef enum {
  FBM_NO_ENCODING,
  FBM_PCM_8,
  FBM_PCM_16,
  FBM_PCM_24,
  FBM_PCM_32,
  FBM_FLOAT,
  FBM_DOUBLE,
} FbmEncoding;

/// What the channels of a surround file mean.
typedef struct {
  const char* name;
  uint32_t port_value; // of the plugin's `layout` control
  uint32_t channels;
  uint32_t channel_mask; // a bit for each speaker, as WAV numbers them; 0 for Ambisonics
} FbmChannelLayout;

typedef struct {
  FbmContainer container;
  FbmEncoding encoding;
  uint32_t rate_hz;
  uint32_t channels;
  const FbmChannelLayout* layout; // null for mono, stereo and lanes
  uint64_t frames;
  uint64_t start_frame; // where on the timeline the file begins
  double every_frames;  // between the rows of a CSV file, from 1 and not always whole
  uint32_t seed;        // of the dither
  uint32_t stem;        // from 1, or 0 for a mix; each has a dither of its own
  bool is_dithered;     // if it has 8 or 16 bits
  bool is_loop;
  bool is_wavetable;
  const char* settings; // the line of text that the file carries
} FbmFormat;

static inline bool fbm_encoding_is_float(FbmEncoding encoding)
{
  return encoding >= FBM_FLOAT;
}

static inline uint32_t fbm_encoding_bytes(FbmEncoding encoding)
{
  return encoding == FBM_DOUBLE ? 8 : encoding == FBM_FLOAT ? 4 : (uint32_t)encoding;
}

/// Returns the encoding that keeps the samples of one of libsndfile's formats, if there is one.
FbmEncoding fbm_encoding_of(int sndfile_format);

/// Sets the container from the ending of `path`. A device or pipe whose name has no known ending
/// keeps the container that is set.
FbmStatus fbm_format_choose(FbmFormat* format, const char* path);

/// Refuses a sound that the container cannot hold.
FbmStatus fbm_format_check(const FbmFormat* format, const char* path);

bool fbm_format_names_midi(const char* path);

/// Returns the size of the samples before any compression.
uint64_t fbm_format_data_bytes(const FbmFormat* format);

#endif
