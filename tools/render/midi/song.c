#include "render/midi/song.h"

#include "render/midi/tracks.h"

#include <lv2/midi/midi.h>

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_BEAT_S 0.5

enum {
  PEDAL_DOWN = 64,
};

typedef struct {
  uint32_t depth;     // how many of its notes overlap now
  int32_t spare_offs; // how many more note-offs than note-ons are still to come for it
  double note_on_s;   // of its latest note
} Key;

// The keys and pedals at some moment of the song.
typedef struct {
  FbmSong* song;
  Key keys[FBM_MIDI_CHANNELS][FBM_MIDI_KEYS];
  bool pedals[FBM_MIDI_CHANNELS][2]; // sustain and sostenuto
  const Key* last_key;               // null before the first note
  bool is_sustaining;                // some note may sound by a pedal alone
} Keyboard;

static bool is_note(const uint8_t* bytes)
{
  return (bytes[0] & 0xE0U) == LV2_MIDI_MSG_NOTE_OFF;
}

static bool is_note_on(const uint8_t* bytes)
{
  return (bytes[0] & 0xF0U) == LV2_MIDI_MSG_NOTE_ON && bytes[2] > 0;
}

static void append(FbmSong* song, double time_s, uint32_t status, uint32_t first, uint32_t second)
{
  song->messages[song->count++] = (FbmMessage){time_s,
                                               fbm_message_size((uint8_t)status),
                                               {(uint8_t)status, (uint8_t)first, (uint8_t)second}};
}

static void record_release(Keyboard* keyboard, double time_s)
{
  keyboard->song->last_release_s = time_s;
  keyboard->is_sustaining = memchr(keyboard->pedals, true, sizeof(keyboard->pedals)) != NULL;
}

static void follow_controller(Keyboard* keyboard, double time_s, const uint8_t* bytes)
{
  const uint32_t channel = bytes[0] & 0x0FU;
  const uint8_t controller = bytes[1];
  bool* pedals = keyboard->pedals[channel];
  if (controller == LV2_MIDI_CTL_SUSTAIN || controller == LV2_MIDI_CTL_SOSTENUTO) {
    pedals[controller == LV2_MIDI_CTL_SOSTENUTO] = bytes[2] >= PEDAL_DOWN;
  } else if (controller == LV2_MIDI_CTL_RESET_CONTROLLERS) {
    pedals[0] = pedals[1] = false;
  } else {
    // By MIDI 1.0 every change of mode, above All Notes Off, ends the channel's notes too.
    const bool ends_notes =
        controller == LV2_MIDI_CTL_ALL_SOUNDS_OFF || controller >= LV2_MIDI_CTL_ALL_NOTES_OFF;
    for (Key* key = keyboard->keys[channel];
         ends_notes && key < keyboard->keys[channel] + FBM_MIDI_KEYS; ++key) {
      if (key->depth) {
        key->depth = 0;
        record_release(keyboard, time_s);
      }
    }
    return;
  }
  if (keyboard->is_sustaining) {
    record_release(keyboard, time_s);
  }
}

// Where two notes of one key overlap, the first ends as the second begins, and its own note-off is
// dropped, since that would end the second. It is kept if the file has no other for the second.
static void play_note(Keyboard* keyboard, double time_s, const uint8_t* bytes)
{
  FbmSong* song = keyboard->song;
  const uint32_t channel = bytes[0] & 0x0FU;
  Key* key = &keyboard->keys[channel][bytes[1]];
  key->spare_offs += is_note_on(bytes) ? 1 : -1;
  if (is_note_on(bytes)) {
    if (key->depth++) {
      append(song, time_s, LV2_MIDI_MSG_NOTE_OFF | channel, bytes[1], 0);
    }
    append(song, time_s, bytes[0], bytes[1], bytes[2]);
    keyboard->last_key = key;
    key->note_on_s = time_s;
    ++song->note_count;
  } else if (key->depth > 1 && (key->spare_offs > 0 || key->note_on_s == time_s)) {
    --key->depth;
  } else {
    if (key->depth) {
      record_release(keyboard, time_s);
    }
    key->depth = 0;
    append(song, time_s, LV2_MIDI_MSG_NOTE_OFF | channel, bytes[1], bytes[2]);
  }
}

static void play(Keyboard* keyboard, double time_s, const uint8_t bytes[3])
{
  if (is_note(bytes)) {
    play_note(keyboard, time_s, bytes);
    return;
  }
  append(keyboard->song, time_s, bytes[0], bytes[1], bytes[2]);
  if ((bytes[0] & 0xF0U) == LV2_MIDI_MSG_CONTROLLER) {
    follow_controller(keyboard, time_s, bytes);
  }
}

static void release_all(Keyboard* keyboard, double time_s)
{
  static const uint8_t pedals[] = {LV2_MIDI_CTL_SUSTAIN, LV2_MIDI_CTL_SOSTENUTO};
  for (uint32_t channel = 0; channel < FBM_MIDI_CHANNELS; ++channel) {
    for (uint32_t key = 0; key < FBM_MIDI_KEYS; ++key) {
      if (keyboard->keys[channel][key].depth) {
        append(keyboard->song, time_s, LV2_MIDI_MSG_NOTE_OFF | channel, key, 0);
        record_release(keyboard, time_s);
      }
    }
    for (size_t i = 0; i < sizeof(pedals); ++i) {
      if (keyboard->pedals[channel][i]) {
        play(keyboard, time_s,
             (uint8_t[]){(uint8_t)(LV2_MIDI_MSG_CONTROLLER | channel), pedals[i], 0});
      }
    }
  }
}

// Each track keeps its own order. Between tracks, what ends a note or sets up a channel comes
// before a note that begins at the same tick.
static int compare_events(const void* a, const void* b)
{
  const FbmTrackEvent* first = a;
  const FbmTrackEvent* second = b;
  if (first->tick != second->tick) {
    return first->tick < second->tick ? -1 : 1;
  }
  if (first->follows_note_on != second->follows_note_on) {
    return first->follows_note_on ? 1 : -1;
  }
  return (first->place > second->place) - (first->place < second->place);
}

static void count_notes(Keyboard* keyboard, const FbmTracks* tracks)
{
  for (size_t i = 0; i < tracks->count; ++i) {
    const uint8_t* bytes = tracks->events[i].bytes;
    if (tracks->events[i].kind == FBM_CHANNEL_EVENT && is_note(bytes)) {
      keyboard->keys[bytes[0] & 0x0FU][bytes[1]].spare_offs += is_note_on(bytes) ? -1 : 1;
      keyboard->song->channels |= (uint16_t)(is_note_on(bytes) << (bytes[0] & 0x0FU));
    }
  }
}

static double seconds_in(const FbmTracks* tracks, uint64_t ticks, double beat_s)
{
  return tracks->ticks_per_beat > 0.0 ? (double)ticks * beat_s / tracks->ticks_per_beat
                                      : (double)ticks / tracks->ticks_per_second;
}

static void set_tempo(FbmSong* song, double time_s, double beat_s)
{
  const bool replaces = song->tempo_count && song->tempos[song->tempo_count - 1].time_s == time_s;
  song->tempo_count += !replaces;
  song->tempos[song->tempo_count - 1] =
      (FbmTempoChange){time_s, (float)fmin(60.0 / beat_s, FBM_MAX_TEMPO_BPM)};
}

// Times count from the last change of tempo, so that rounding does not add up.
static void perform(FbmSong* song, const FbmTracks* tracks, uint32_t channels)
{
  Keyboard keyboard = {.song = song};
  count_notes(&keyboard, tracks);
  double beat_s = DEFAULT_BEAT_S;
  double change_s = 0.0;
  uint64_t change_tick = 0;
  set_tempo(song, change_s, beat_s);
  for (size_t i = 0; i < tracks->count; ++i) {
    const FbmTrackEvent* event = &tracks->events[i];
    const uint8_t* bytes = event->bytes;
    song->end_s = change_s + seconds_in(tracks, event->tick - change_tick, beat_s);
    if (event->kind == FBM_CHANNEL_EVENT) {
      if (channels >> (bytes[0] & 0x0FU) & 1U) {
        play(&keyboard, song->end_s, bytes);
      }
    } else if (event->kind != FBM_END_EVENT) {
      const int beat_us = bytes[0] << 16 | bytes[1] << 8 | bytes[2];
      beat_s = beat_us ? beat_us / 1e6 : DEFAULT_BEAT_S;
      change_s = song->end_s;
      change_tick = event->tick;
      set_tempo(song, change_s, beat_s);
    }
  }
  if (keyboard.last_key && keyboard.last_key->depth &&
      keyboard.last_key->note_on_s == song->end_s) {
    song->end_s += beat_s; // or its last note would end as it begins
  }
  release_all(&keyboard, song->end_s);
}

FbmStatus fbm_song_parse(FbmSong* song, const uint8_t* bytes, size_t size, uint16_t channels,
                         const char* name)
{
  FbmTracks tracks = {0};
  FbmStatus status = fbm_tracks_parse(&tracks, bytes, size, name);
  if (!status && tracks.count > 0) {
    qsort(tracks.events, tracks.count, sizeof(FbmTrackEvent), compare_events);
    song->messages = fbm_allocate((2 * tracks.count + FBM_MIDI_CHANNELS * (FBM_MIDI_KEYS + 2)) *
                                  sizeof(FbmMessage));
    song->tempos = fbm_allocate((tracks.count + 1) * sizeof(FbmTempoChange));
    status = song->messages && song->tempos ? FBM_DONE : FBM_FAILED;
  }
  if (song->messages && song->tempos) {
    perform(song, &tracks, channels);
  }
  free(tracks.events);
  return status;
}

FbmStatus fbm_song_load(FbmSong* song, const char* path, uint16_t channels)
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
    status = fbm_song_parse(song, bytes, size, channels, path);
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
  free(song->tempos);
  *song = (FbmSong){0};
}
