#include "lv2/urids.h"

#include <lv2/atom/atom.h>
#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <lv2/time/time.h>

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
      .atom_path = map->map(map->handle, LV2_ATOM__Path),
      .atom_sequence = map->map(map->handle, LV2_ATOM__Sequence),
      .atom_string = map->map(map->handle, LV2_ATOM__String),
      .atom_urid = map->map(map->handle, LV2_ATOM__URID),
      .midi_event = map->map(map->handle, LV2_MIDI__MidiEvent),
      .patch_get = map->map(map->handle, LV2_PATCH__Get),
      .patch_property = map->map(map->handle, LV2_PATCH__property),
      .patch_set = map->map(map->handle, LV2_PATCH__Set),
      .patch_value = map->map(map->handle, LV2_PATCH__value),
      .state_changed = map->map(map->handle, LV2_STATE__StateChanged),
      .time_bar = map->map(map->handle, LV2_TIME__bar),
      .time_bar_beat = map->map(map->handle, LV2_TIME__barBeat),
      .time_beat_unit = map->map(map->handle, LV2_TIME__beatUnit),
      .time_beats_per_bar = map->map(map->handle, LV2_TIME__beatsPerBar),
      .time_beats_per_minute = map->map(map->handle, LV2_TIME__beatsPerMinute),
      .time_frame = map->map(map->handle, LV2_TIME__frame),
      .time_position = map->map(map->handle, LV2_TIME__Position),
      .time_speed = map->map(map->handle, LV2_TIME__speed),
  };
  for (FbmPropertyKey key = 0; key < FBM_PROP_COUNT; ++key) {
    urids->properties[key] = map->map(map->handle, fbm_property_uri(key));
  }
}
