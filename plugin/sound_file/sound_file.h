// Reads a sound file to its true end, whatever its header says. libsndfile decodes; this code finds
// the streams that were joined into one file, and the samples that a header leaves out.
// Nothing here prints or is real-time safe. One thread at a time may use a file.
#ifndef FBM_SOUND_FILE_SOUND_FILE_H
#define FBM_SOUND_FILE_SOUND_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct FbmSoundFile FbmSoundFile;

typedef struct {
  uint32_t rate_hz;
  uint32_t channels;
  int format; // libsndfile's container and encoding
} FbmSoundInfo;

/// The rest of a sentence that begins with the file's name, such as "is empty".
typedef struct {
  char text[200];
  bool needs_conversion; // it is in a known format that libsndfile cannot read, such as M4A
} FbmSoundError;

/// Opens a regular file. Returns null, and fills `error`, if it cannot be read.
FbmSoundFile* fbm_sound_file_open(const char* path, FbmSoundError* error);

/// The same for an open file. The descriptor is duplicated, and its position is never moved, so
/// several readers and processes can share it.
FbmSoundFile* fbm_sound_file_open_descriptor(int descriptor, FbmSoundError* error);

/// Takes null too.
void fbm_sound_file_close(FbmSoundFile* file);

FbmSoundInfo fbm_sound_file_info(const FbmSoundFile* file);

/// Reads interleaved frames, with full scale at 1. Returns fewer than `frames` only at the end.
/// A float file's samples come as they are, so they may be beyond full scale, or NaN.
size_t fbm_sound_file_read(FbmSoundFile* file, float* samples, size_t frames);

size_t fbm_sound_file_read_double(FbmSoundFile* file, double* samples, size_t frames);

/// Moves to `frame`, or returns false if the sound ends before it. A compressed file is decoded up
/// to there, so a caller that must not wait long moves forward in small steps.
bool fbm_sound_file_seek(FbmSoundFile* file, uint64_t frame);

/// Returns what was wrong with the frames read so far, as the rest of a sentence that begins with
/// the file's name, such as "is cut short: 0.52 s of 1.00 s are there". Null if nothing was.
const char* fbm_sound_file_damage(const FbmSoundFile* file);

/// Whether the only damage is a header with no length, which is normal for what came from a pipe.
bool fbm_sound_file_lacks_only_length(const FbmSoundFile* file);

#endif
