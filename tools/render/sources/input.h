// A sound file that the user named, to be processed or learned.
#ifndef FBM_RENDER_INPUT_H
#define FBM_RENDER_INPUT_H

#include "render/base/block.h"
#include "render/base/report.h"

#include "sound_file/sound_file.h"

#include <stdio.h>

/// Starts as all zeros. It stays open, so its name may be given to the output meanwhile.
typedef struct {
  const char* flag; // that named it, such as "--input"
  const char* name;
  FILE* file;
  bool is_pipe;
  FbmSoundInfo info;
  uint64_t frames;      // once it is measured
  FbmSoundError damage; // likewise; empty if the file is whole
} FbmInput;

/// One pass through a mono or stereo input. Several processes may each have their own.
typedef struct {
  const FbmInput* input;
  FbmSoundFile* sound;
  double samples[2 * FBM_BLOCK_FRAMES]; // of the last read, interleaved
} FbmInputReader;

/// "-" is standard input. Call fbm_input_close() afterwards, whatever the result.
FbmStatus fbm_input_open(FbmInput* input, const char* flag, const char* path);

/// Reads the whole input once, to find its length and any damage. Refuses more than two channels.
FbmStatus fbm_input_measure(FbmInput* input);

/// Opens the sound at its start. The caller closes it.
FbmStatus fbm_input_decode(const FbmInput* input, FbmSoundFile** sound);

/// Returns the damage that reading `sound` has met, or null.
const char* fbm_input_damage(const FbmInput* input, const FbmSoundFile* sound);

/// Whether `path` names a file of sound, even one that would need converting.
bool fbm_is_sound_file(const char* path);

/// Whether `path` names the input's own file.
bool fbm_input_is_at(const FbmInput* input, const char* path);

void fbm_input_close(FbmInput* input);

/// The input must be measured. Call fbm_input_reader_close() afterwards, whatever the result.
FbmStatus fbm_input_reader_open(FbmInputReader* reader, const FbmInput* input);

/// Reads up to a block, from `frame` on, into the reader's `samples`. Silence follows the end.
FbmStatus fbm_input_reader_read(FbmInputReader* reader, uint64_t frame, uint32_t frames);

void fbm_input_reader_close(FbmInputReader* reader);

#endif
