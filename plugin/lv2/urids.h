// The URIs that the plugins use, mapped once, since mapping is not real-time safe.
#ifndef FBM_LV2_URIDS_H
#define FBM_LV2_URIDS_H

#include "core/properties.h"

#include <lv2/urid/urid.h>

/// All 0 if the host has no map; then no event is understood and no state is kept.
typedef struct {
  LV2_URID atom_blank;
  LV2_URID atom_chunk;
  LV2_URID atom_double;
  LV2_URID atom_float;
  LV2_URID atom_int;
  LV2_URID atom_long;
  LV2_URID atom_object;
  LV2_URID atom_path;
  LV2_URID atom_sequence;
  LV2_URID atom_string;
  LV2_URID atom_urid;
  LV2_URID midi_event;
  LV2_URID patch_get;
  LV2_URID patch_property;
  LV2_URID patch_set;
  LV2_URID patch_value;
  LV2_URID state_changed;
  LV2_URID properties[FBM_PROP_COUNT];
  LV2_URID time_bar;
  LV2_URID time_bar_beat;
  LV2_URID time_beat_unit;
  LV2_URID time_beats_per_bar;
  LV2_URID time_beats_per_minute;
  LV2_URID time_frame;
  LV2_URID time_position;
  LV2_URID time_speed;
} FbmUrids;

void fbm_urids_map(FbmUrids* urids, const LV2_URID_Map* map);

#endif
