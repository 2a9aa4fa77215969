// The readers of the flags' values, each with the type of the field that it fills.
#ifndef FBM_RENDER_VALUES_H
#define FBM_RENDER_VALUES_H

#include "render/cli/flag.h"

FbmFlagReader fbm_read_switch;        // bool
FbmFlagReader fbm_read_name;          // const char*
FbmFlagReader fbm_read_whole;         // uint32_t
FbmFlagReader fbm_read_rate;          // uint32_t
FbmFlagReader fbm_read_number;        // double
FbmFlagReader fbm_read_seed;          // uint32_t
FbmFlagReader fbm_read_time;          // FbmTimeRange
FbmFlagReader fbm_read_timecode;      // FbmTimeRange
FbmFlagReader fbm_read_bits;          // FbmEncoding
FbmFlagReader fbm_read_exact;         // FbmExact
FbmFlagReader fbm_read_plugin;        // const FbmPlugin*
FbmFlagReader fbm_read_target;        // FbmLevel
FbmFlagReader fbm_read_ceiling;       // FbmLevel
FbmFlagReader fbm_read_threshold;     // double
FbmFlagReader fbm_read_crest;         // double
FbmFlagReader fbm_read_layout;        // const FbmChannelLayout*
FbmFlagReader fbm_read_tag;           // FbmTags, which it adds to
FbmFlagReader fbm_read_midi_channels; // uint16_t
FbmFlagReader fbm_read_notes;         // FbmChord, which it adds to

/// Returns a set of channels as --midi-channels takes it.
FbmWord fbm_midi_channels_word(uint16_t channels);

/// Returns the place of the tag with the same key as `entry`, or the count if there is none.
uint32_t fbm_tags_find(const FbmTags* tags, const char* entry);

/// Returns the layout for a legal value of the `layout` control.
const FbmChannelLayout* fbm_layout_of(uint32_t port_value);

const char* fbm_exact_name(FbmExact exact);

/// Returns the encoding as --bits takes it.
const char* fbm_encoding_name(FbmEncoding encoding);

/// Returns the scale as it is typed, such as "LUFS".
const char* fbm_scale_name(FbmScale scale);

#endif
