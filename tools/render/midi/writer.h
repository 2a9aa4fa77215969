// Writes the events of a MIDI file's one track.
#ifndef FBM_RENDER_WRITER_H
#define FBM_RENDER_WRITER_H

#include "render/files/byte_writer.h"

enum {
  FBM_TICKS_PER_BEAT = 960
};

/// Start with only `out` set; with null, the bytes are only counted.
typedef struct {
  FbmByteWriter* out;
  uint64_t size; // of the track so far
  uint64_t tick;
  uint8_t waiting[1 << 14];
  size_t waiting_size;
} FbmMidiWriter;

/// Writes all that comes before the first message. `size` is what a count of the same calls gave.
void fbm_midi_begin(FbmMidiWriter* writer, uint32_t size, const char* name, const char* text,
                    uint32_t beat_us);

/// Ticks must not fall.
void fbm_midi_put(FbmMidiWriter* writer, uint64_t tick, const uint8_t* message, size_t size);

void fbm_midi_end(FbmMidiWriter* writer, uint64_t tick);

#endif
