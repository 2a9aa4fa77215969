// The channel messages of a standard MIDI file, in the order and at the times that they are played.
#ifndef FBM_RENDER_SONG_H
#define FBM_RENDER_SONG_H

#include "render/base/report.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  FBM_MAX_MIDI_BYTES = 16 << 20,
  FBM_MIDI_CHANNELS = 16,
  FBM_MIDI_KEYS = 128,
  FBM_MAX_TEMPO_BPM = 999, // that a plugin is told; a MIDI file can ask for millions
};

typedef struct {
  double time_s;
  uint8_t size;
  uint8_t bytes[3]; // with the status; a note-on always has a velocity
} FbmMessage;

typedef struct {
  double time_s;
  float beats_per_minute; // from then on, and at most FBM_MAX_TEMPO_BPM
} FbmTempoChange;

/// Starts as all zeros. Every note and pedal in it is released, and no key is pressed twice.
typedef struct {
  FbmMessage* messages;
  size_t count;
  FbmTempoChange* tempos; // the first is at 0 s, and the times rise
  size_t tempo_count;
  size_t note_count;
  uint16_t channels;     // a bit for each that has notes in the file, whether it is played or not
  double end_s;          // of the longest track
  double last_release_s; // when the last note is let go, by its key or by the pedal
} FbmSong;

/// Reads a file of type 0, 1 or 2, bare or in a RIFF wrapper. It keeps the `channels` whose bits
/// are set. `name` stands for it in messages. Call fbm_song_clear() afterwards, whatever the
/// result.
FbmStatus fbm_song_parse(FbmSong* song, const uint8_t* bytes, size_t size, uint16_t channels,
                         const char* name);

FbmStatus fbm_song_load(FbmSong* song, const char* path, uint16_t channels);

void fbm_song_clear(FbmSong* song);

#endif
