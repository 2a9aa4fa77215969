// The layout of a standard MIDI file: its chunks, and the events in its tracks.
#ifndef FBM_RENDER_TRACKS_H
#define FBM_RENDER_TRACKS_H

#include "render/base/report.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum {
  FBM_CHANNEL_EVENT,
  FBM_TEMPO_EVENT,    // its bytes are the microseconds in a quarter note, high byte first
  FBM_END_EVENT,      // of a track
  FBM_SEQUENCE_EVENT, // the start of a track that is a piece of its own, with its own tempo
} FbmEventKind;

typedef struct {
  uint64_t tick;
  uint32_t place;       // in the file
  bool follows_note_on; // it is one, or comes after one at the same tick of its track
  uint8_t kind;         // an FbmEventKind
  uint8_t bytes[3];
} FbmTrackEvent;

/// Starts as all zeros. The owner frees `events`.
typedef struct {
  FbmTrackEvent* events; // in the file's order
  size_t count;
  size_t capacity;
  double ticks_per_beat;   // or 0
  double ticks_per_second; // for SMPTE time, or 0
} FbmTracks;

FbmStatus fbm_tracks_parse(FbmTracks* tracks, const uint8_t* bytes, size_t size, const char* name);

/// Returns the size of a channel message, with its status.
static inline uint8_t fbm_message_size(uint8_t status)
{
  return (status & 0xE0U) == 0xC0U ? 2 : 3;
}

#endif
