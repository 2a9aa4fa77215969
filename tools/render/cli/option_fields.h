// What the command line asks for, before a plugin, preset or input is looked at.
#ifndef FBM_RENDER_OPTION_FIELDS_H
#define FBM_RENDER_OPTION_FIELDS_H

#include "render/base/times.h"
#include "render/files/format.h"

#include "ports/port.h"

enum {
  FBM_MAX_NOTES = 32,
  FBM_MAX_ASSIGNMENTS = 8 * FBM_MAX_PORTS, // more than all plugins have controls
  FBM_MAX_GROUPED = 8,
  FBM_MAX_SCENE_LAYERS = 16,
  FBM_MAX_TAGS = 64,
  FBM_MAX_JOBS = 256,
  FBM_MAX_HOURS = 10000,
  FBM_MIN_RATE_HZ = 8000,
  FBM_MAX_RATE_HZ = 384000,
};

/// One bit for each row of the table of flags.
typedef uint64_t FbmFlagSet;

/// A control's flag. Its value stays text until the plugin, and so the range, is known.
typedef struct {
  const char* symbol;
  const char* text;
} FbmAssignment;

typedef enum {
  FBM_NO_SCALE,
  FBM_LUFS,
  FBM_DBRMS,
  FBM_DBFS,
  FBM_DBTP,
} FbmScale;

typedef struct {
  double db;
  FbmScale scale;
} FbmLevel;

typedef struct {
  uint8_t lowest[FBM_MAX_NOTES]; // each note is a range A~B; a plain note has equal ends
  uint8_t highest[FBM_MAX_NOTES];
  uint32_t count;
} FbmChord;

typedef enum {
  FBM_NOT_EXACT,
  FBM_EXACT_FBM,
  FBM_EXACT_FGN,
  FBM_EXACT_PERIODIC,
} FbmExact;

/// True fBm and its increments have no full scale: they are data, and not sound at a level.
static inline bool fbm_exact_is_unscaled(FbmExact exact)
{
  return exact == FBM_EXACT_FBM || exact == FBM_EXACT_FGN;
}

typedef struct {
  const char* entries[FBM_MAX_TAGS]; // each is KEY=VALUE, and no two have the same key
  uint32_t count;
} FbmTags;

#define FBM_RANDOM_SEED UINT32_MAX

/// A flag that was not given leaves its default, or else 0 or null. Strings are borrowed.
/// A scene is a list of these, one for each layer. They differ only in what a layer plays.
typedef struct FbmOptions {
  FbmFlagSet given;   // typed, or taken from an earlier render
  FbmFlagSet stored;  // taken from an earlier render
  FbmFlagSet dropped; // by --without
  const char* output;
  const char* plot;
  const char* preset;
  const char* from;
  const char* save_preset;
  const char* midi;
  const char* input;
  const char* learn;
  const char* model; // the stored name of the Ambience's model
  const FbmPlugin* plugin;
  FbmTimeRange duration;
  FbmTimeRange start;
  FbmTimeRange total;
  FbmTimeRange fade_in;
  FbmTimeRange fade_out;
  FbmTimeRange every;
  FbmTimeRange learn_start;
  FbmTimeRange learn_length;
  FbmTimeRange timecode;
  FbmTags tags;
  const FbmChannelLayout* layout;
  double fill_below_db;
  double crest_db;
  FbmLevel target;
  FbmLevel ceiling;
  FbmChord chord;
  double tempo_bpm;
  uint32_t rate_hz;
  uint32_t channels;
  FbmEncoding encoding;
  FbmExact exact;
  uint32_t seed;
  uint32_t count;
  uint32_t jobs;
  uint32_t cycles;        // of a wavetable
  uint32_t sound_version; // typed, or of the earlier render
  uint16_t midi_channels; // a bit for each, from channel 1 up
  uint32_t stem;          // the one layer to write, from 1; or 0 for the mix
  bool fills;
  bool is_loop;
  bool is_quiet;
  bool shows_help;
  bool shows_version;
  bool lists_controls;
  bool lists_presets;
  FbmAssignment assignments[FBM_MAX_ASSIGNMENTS]; // one for each symbol at most
  uint32_t assignment_count;
  uint32_t stored_assignments;            // the last so many come from an earlier render
  FbmAssignment grouped[FBM_MAX_GROUPED]; // values such as 48,000, which get a warning
  uint32_t grouped_count;
  struct FbmOptions* next_layer; // or null
} FbmOptions;

#endif
