#include "render/midi/tracks.h"

#include "render/base/cursor.h"
#include "render/midi/meta_events.h"

#include <stdlib.h>
#include <string.h>

enum {
  CHUNK_HEAD_BYTES = 8,
  NOTE_ON = 0x90,
  SYSEX = 0xF0,
  ESCAPE = 0xF7,
};

typedef struct {
  FbmTracks* tracks;
  const char* name;
  const uint8_t* file;
  uint64_t tick;
  uint8_t running_status;
  bool has_ended;
  bool merges_tracks;
  bool has_note_on; // at this tick of the track
} Reader;

// A variable-length quantity has seven bits a byte, and at most four bytes.
static uint32_t take_quantity(FbmCursor* bytes)
{
  uint32_t quantity = 0;
  uint32_t byte = 0x80;
  for (int i = 0; i < 4 && byte >= 0x80; ++i) {
    byte = fbm_cursor_number(bytes, 1);
    quantity = quantity << 7U | (byte & 0x7FU);
  }
  bytes->is_overrun |= byte >= 0x80;
  return quantity;
}

static FbmStatus add(Reader* reader, FbmEventKind kind, const uint8_t bytes[3])
{
  FbmTracks* tracks = reader->tracks;
  if (tracks->count == tracks->capacity) {
    const size_t capacity = 2 * tracks->capacity + 64;
    FbmTrackEvent* events = realloc(tracks->events, capacity * sizeof(FbmTrackEvent));
    if (!events) {
      return FBM_FAIL("out of memory");
    }
    tracks->events = events;
    tracks->capacity = capacity;
  }
  FbmTrackEvent* event = &tracks->events[tracks->count];
  *event = (FbmTrackEvent){
      reader->tick, (uint32_t)tracks->count++, reader->has_note_on, (uint8_t)kind, {0}};
  if (bytes) {
    memcpy(event->bytes, bytes, sizeof(event->bytes));
  }
  return FBM_DONE;
}

static FbmStatus refuse_damage(const Reader* reader, const FbmCursor* track)
{
  return FBM_REFUSE("--midi: '%s' is damaged or cut short near byte %td", reader->name,
                    track->at - reader->file);
}

// The standard ends a running status at a meta or SysEx event, but many files carry it on.
static FbmStatus read_event(Reader* reader, FbmCursor* track)
{
  const uint32_t delta_ticks = take_quantity(track);
  reader->tick += delta_ticks;
  reader->has_note_on = reader->has_note_on && delta_ticks == 0;
  const bool has_status = track->left > 0 && *track->at >= 0x80;
  const uint8_t status = has_status ? (uint8_t)fbm_cursor_number(track, 1) : reader->running_status;
  if (status == FBM_META_STATUS || status == SYSEX || status == ESCAPE) {
    const uint32_t type = status == FBM_META_STATUS ? fbm_cursor_number(track, 1) : 0;
    reader->has_ended = type == FBM_META_END_OF_TRACK;
    const FbmCursor data = fbm_cursor_take(track, reader->has_ended ? 0 : take_quantity(track));
    if (track->is_overrun) {
      return refuse_damage(reader, track);
    }
    return type == FBM_META_TEMPO && data.left == 3 ? add(reader, FBM_TEMPO_EVENT, data.at)
                                                    : FBM_DONE;
  }
  uint8_t message[3] = {status, 0, 0};
  for (uint8_t i = 1; i < fbm_message_size(status); ++i) {
    message[i] = (uint8_t)fbm_cursor_number(track, 1);
  }
  if (status == 0 || status > SYSEX || track->is_overrun || (message[1] | message[2]) >= 0x80) {
    return refuse_damage(reader, track);
  }
  reader->running_status = status;
  reader->has_note_on |= reader->merges_tracks && (status & 0xF0U) == NOTE_ON && message[2] > 0;
  return add(reader, FBM_CHANNEL_EVENT, message);
}

static FbmStatus read_track(Reader* reader, FbmCursor track)
{
  const bool follows_last = !reader->merges_tracks;
  reader->has_note_on = false;
  reader->tick = follows_last ? reader->tick : 0;
  reader->running_status = 0;
  reader->has_ended = false;
  FbmStatus status = follows_last ? add(reader, FBM_SEQUENCE_EVENT, NULL) : FBM_DONE;
  while (!status && !reader->has_ended && track.left > 1) { // one byte is a stray, not an event
    status = read_event(reader, &track);
  }
  return status ? status : add(reader, FBM_END_EVENT, NULL);
}

// An .rmi file keeps the MIDI file in its "data" chunk.
static FbmCursor unwrap(FbmCursor file)
{
  if (!fbm_cursor_starts_with(file, "RIFF")) {
    return file;
  }
  fbm_cursor_take(&file, CHUNK_HEAD_BYTES + 4);
  while (file.left >= CHUNK_HEAD_BYTES) {
    const FbmCursor id = fbm_cursor_take(&file, 4);
    const uint32_t size = __builtin_bswap32(fbm_cursor_number(&file, 4));
    const FbmCursor body = fbm_cursor_take(&file, size);
    if (fbm_cursor_starts_with(id, "data")) {
      return body;
    }
    fbm_cursor_take(&file, size % 2);
  }
  return file;
}

static bool read_division(FbmTracks* tracks, uint32_t division)
{
  const uint32_t frames_per_second = 0x100 - (division >> 8U);
  if (division < 0x8000) {
    tracks->ticks_per_beat = division;
  } else { // 29 stands for drop-frame time code
    tracks->ticks_per_second =
        (frames_per_second == 29 ? 30000.0 / 1001.0 : frames_per_second) * (division & 0xFFU);
  }
  return tracks->ticks_per_beat > 0.0 || tracks->ticks_per_second > 0.0;
}

FbmStatus fbm_tracks_parse(FbmTracks* tracks, const uint8_t* bytes, size_t size, const char* name)
{
  FbmCursor file = unwrap((FbmCursor){bytes, size, true, false});
  if (!fbm_cursor_starts_with(fbm_cursor_take(&file, 4), "MThd")) {
    return FBM_REFUSE("--midi: '%s' is %s", name, size ? "not a standard MIDI file" : "empty");
  }
  FbmCursor header = fbm_cursor_take(&file, fbm_cursor_number(&file, 4));
  const uint32_t type = fbm_cursor_number(&header, 2);
  fbm_cursor_take(&header, 2); // the number of tracks, which files get wrong
  if (!read_division(tracks, fbm_cursor_number(&header, 2)) || header.is_overrun || type > 2) {
    return FBM_REFUSE("--midi: '%s' has a damaged header", name);
  }
  Reader reader = {.tracks = tracks, .name = name, .file = bytes, .merges_tracks = type != 2};
  FbmStatus status = FBM_DONE;
  while (!status && file.left >= CHUNK_HEAD_BYTES) {
    const bool is_track = fbm_cursor_starts_with(fbm_cursor_take(&file, 4), "MTrk");
    const FbmCursor body = fbm_cursor_take(&file, fbm_cursor_number(&file, 4));
    status = is_track ? read_track(&reader, body) : FBM_DONE;
    if (!status && is_track && file.is_overrun && !reader.has_ended) {
      fbm_report("warning: '%s' is cut short; playing what is there", name);
    }
  }
  return status;
}
