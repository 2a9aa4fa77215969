#include "render/midi/song.h"

#include "render/midi/tracks.h"

#include <lv2/midi/midi.h>

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_BEAT_S 0.5

enum {
  CHANNELS = 16,
  KEYS = 128,
  PEDAL_DOWN = 64,
};

// What is held at some moment of the song.
typedef struct {
  FbmSong* song;
  bool keys[CHANNELS][KEYS];
  bool pedals[CHANNELS];
  double last_note_on_s;
  const bool* last_key; // null before the first note
  bool is_sustaining;   // some note sounds by a pedal alone
} NoteTracker;

static void note_release(NoteTracker* tracker, double time_s)
{
  tracker->song->last_release_s = time_s;
  tracker->is_sustaining = memchr(tracker->pedals, true, sizeof(tracker->pedals)) != NULL;
}

static void follow_controller(NoteTracker* tracker, const FbmMessage* message, uint32_t channel)
{
  const uint8_t controller = message->bytes[1];
  if (controller == LV2_MIDI_CTL_SUSTAIN || controller == LV2_MIDI_CTL_RESET_CONTROLLERS) {
    tracker->pedals[channel] =
        controller == LV2_MIDI_CTL_SUSTAIN && message->bytes[2] >= PEDAL_DOWN;
    if (tracker->is_sustaining) {
      note_release(tracker, message->time_s);
    }
  } else if ((controller == LV2_MIDI_CTL_ALL_SOUNDS_OFF ||
              controller == LV2_MIDI_CTL_ALL_NOTES_OFF) &&
             memchr(tracker->keys[channel], true, KEYS)) {
    memset(tracker->keys[channel], false, KEYS);
    note_release(tracker, message->time_s);
  }
}

static void play(NoteTracker* tracker, double time_s, const uint8_t bytes[3])
{
  FbmMessage* message = &tracker->song->messages[tracker->song->count++];
  *message = (FbmMessage){time_s, fbm_message_size(bytes[0]), {bytes[0], bytes[1], bytes[2]}};
  const uint32_t type = bytes[0] & 0xF0U;
  const uint32_t channel = bytes[0] & 0x0FU;
  bool* key = &tracker->keys[channel][bytes[1]];
  if (type == LV2_MIDI_MSG_NOTE_ON && bytes[2] > 0) {
    *key = true;
    tracker->last_key = key;
    tracker->last_note_on_s = time_s;
    ++tracker->song->note_count;
  } else if (type == LV2_MIDI_MSG_NOTE_ON || type == LV2_MIDI_MSG_NOTE_OFF) {
    message->bytes[0] = (uint8_t)(LV2_MIDI_MSG_NOTE_OFF | channel);
    if (*key) {
      note_release(tracker, time_s);
    }
    *key = false;
  } else if (type == LV2_MIDI_MSG_CONTROLLER) {
    follow_controller(tracker, message, channel);
  }
}

static void release_all(NoteTracker* tracker, double time_s)
{
  for (uint32_t channel = 0; channel < CHANNELS; ++channel) {
    for (uint32_t key = 0; key < KEYS; ++key) {
      if (tracker->keys[channel][key]) {
        play(tracker, time_s,
             (uint8_t[]){(uint8_t)(LV2_MIDI_MSG_NOTE_OFF | channel), (uint8_t)key, 0});
      }
    }
    if (tracker->pedals[channel]) {
      play(tracker, time_s,
           (uint8_t[]){(uint8_t)(LV2_MIDI_MSG_CONTROLLER | channel), LV2_MIDI_CTL_SUSTAIN, 0});
    }
  }
}

static int compare_events(const void* a, const void* b)
{
  const FbmTrackEvent* first = a;
  const FbmTrackEvent* second = b;
  if (first->tick != second->tick) {
    return first->tick < second->tick ? -1 : 1;
  }
  return (first->place > second->place) - (first->place < second->place);
}

static double seconds_in(const FbmTracks* tracks, uint64_t ticks, double beat_s)
{
  return tracks->ticks_per_beat > 0.0 ? (double)ticks * beat_s / tracks->ticks_per_beat
                                      : (double)ticks / tracks->ticks_per_second;
}

// Times count from the last change of tempo, so that rounding does not add up.
static void perform(FbmSong* song, const FbmTracks* tracks)
{
  NoteTracker tracker = {.song = song};
  double beat_s = DEFAULT_BEAT_S;
  double change_s = 0.0;
  uint64_t change_tick = 0;
  for (size_t i = 0; i < tracks->count; ++i) {
    const FbmTrackEvent* event = &tracks->events[i];
    const uint8_t* bytes = event->bytes;
    song->end_s = change_s + seconds_in(tracks, event->tick - change_tick, beat_s);
    if (event->kind == FBM_CHANNEL_EVENT) {
      play(&tracker, song->end_s, bytes);
    } else if (event->kind != FBM_END_EVENT) {
      const int beat_us = bytes[0] << 16 | bytes[1] << 8 | bytes[2];
      beat_s = beat_us ? beat_us / 1e6 : DEFAULT_BEAT_S;
      change_s = song->end_s;
      change_tick = event->tick;
    }
  }
  if (tracker.last_key && *tracker.last_key && tracker.last_note_on_s == song->end_s) {
    song->end_s += beat_s; // or it would end as it begins
  }
  release_all(&tracker, song->end_s);
}

FbmStatus fbm_song_parse(FbmSong* song, const uint8_t* bytes, size_t size, const char* name)
{
  FbmTracks tracks = {0};
  FbmStatus status = fbm_tracks_parse(&tracks, bytes, size, name);
  if (!status && tracks.count > 0) {
    qsort(tracks.events, tracks.count, sizeof(FbmTrackEvent), compare_events);
    song->messages = fbm_allocate((tracks.count + CHANNELS * (KEYS + 1)) * sizeof(FbmMessage));
    status = song->messages ? FBM_DONE : FBM_FAILED;
  }
  if (song->messages) {
    perform(song, &tracks);
  }
  free(tracks.events);
  return status;
}

FbmStatus fbm_song_load(FbmSong* song, const char* path)
{
  uint8_t* bytes = fbm_allocate(FBM_MAX_MIDI_BYTES + 1); // what stays untouched takes no memory
  if (!bytes) {
    return FBM_FAILED;
  }
  FILE* file = fopen(path, "rb");
  const size_t size = file ? fread(bytes, 1, FBM_MAX_MIDI_BYTES + 1, file) : 0;
  FbmStatus status = FBM_DONE;
  if (!file || ferror(file)) {
    status = FBM_REFUSE("--midi: cannot read '%s': %s", path, strerror(errno));
  } else if (size > FBM_MAX_MIDI_BYTES) {
    status = FBM_REFUSE("--midi: '%s' is over the limit of %d MiB", path, FBM_MAX_MIDI_BYTES >> 20);
  } else {
    status = fbm_song_parse(song, bytes, size, path);
  }
  if (file) {
    fclose(file);
  }
  free(bytes);
  return status;
}

void fbm_song_clear(FbmSong* song)
{
  free(song->messages);
  *song = (FbmSong){0};
}
