#include "lv2/urids.h"

#include <lv2/midi/midi.h>
#include <lv2/time/time.h>

#include <math.h>
#include <stdbool.h>
#include <string.h>

void fbm_urids_map(FbmUrids* urids, const LV2_URID_Map* map)
{
  *urids = (FbmUrids){
      .atom_blank = map->map(map->handle, LV2_ATOM__Blank),
      .atom_chunk = map->map(map->handle, LV2_ATOM__Chunk),
      .atom_double = map->map(map->handle, LV2_ATOM__Double),
      .atom_float = map->map(map->handle, LV2_ATOM__Float),
      .atom_int = map->map(map->handle, LV2_ATOM__Int),
      .atom_long = map->map(map->handle, LV2_ATOM__Long),
      .atom_object = map->map(map->handle, LV2_ATOM__Object),
      .atom_sequence = map->map(map->handle, LV2_ATOM__Sequence),
      .atom_string = map->map(map->handle, LV2_ATOM__String),
      .midi_event = map->map(map->handle, LV2_MIDI__MidiEvent),
      .time_bar = map->map(map->handle, LV2_TIME__bar),
      .time_bar_beat = map->map(map->handle, LV2_TIME__barBeat),
      .time_beat_unit = map->map(map->handle, LV2_TIME__beatUnit),
      .time_beats_per_bar = map->map(map->handle, LV2_TIME__beatsPerBar),
      .time_beats_per_minute = map->map(map->handle, LV2_TIME__beatsPerMinute),
      .time_frame = map->map(map->handle, LV2_TIME__frame),
      .time_position = map->map(map->handle, LV2_TIME__Position),
      .time_speed = map->map(map->handle, LV2_TIME__speed),
  };
  for (FbmStateKey key = 0; key < FBM_KEY_COUNT; ++key) {
    urids->state_keys[key] = map->map(map->handle, fbm_state_key_uri(key));
  }
}

double fbm_atom_number(const FbmUrids* urids, LV2_Atom header, const void* body)
{
  union {
    int32_t as_int;
    int64_t as_long;
    float as_float;
    double as_double;
  } value = {0};
  const bool narrow = header.type == urids->atom_int || header.type == urids->atom_float;
  const bool wide = header.type == urids->atom_long || header.type == urids->atom_double;
  if (!(narrow && header.size == 4) && !(wide && header.size == 8)) {
    return NAN;
  }
  memcpy(&value, body, header.size);
  if (narrow) {
    return header.type == urids->atom_int ? (double)value.as_int : (double)value.as_float;
  }
  return header.type == urids->atom_long ? (double)value.as_long : value.as_double;
}
