// Everything that defines one output file, checked and resolved.
#ifndef FBM_RENDER_JOB_H
#define FBM_RENDER_JOB_H

#include "render/cli/automation.h"
#include "render/cli/settings.h"
#include "render/plan/names.h"

#include <limits.h>

enum {
  FBM_CONCERT_A = 69 // the MIDI note that `tuning` gives the pitch of
};

/// A time as the settings store it, and in frames.
typedef struct {
  FbmTime time;
  uint64_t frames;
} FbmLength;

/// A scene has one for each layer. The names, format and settings are the first one's.
typedef struct FbmJob {
  const FbmBatchSpec* spec;
  const FbmOptions* options; // the spec's
  char path[PATH_MAX];       // empty if no sound is to be written
  char plot_path[PATH_MAX];  // likewise
  bool replaces_input;
  FbmFormat format;
  FbmAutomation controls;
  uint8_t notes[FBM_MAX_NOTES]; // what the Synth holds, if it plays no song
  uint32_t note_count;
  FbmLength duration;
  FbmLength start;
  FbmLength total; // of the whole, which sweeps and notes fill
  FbmLength fade_in;
  FbmLength fade_out;
  FbmLength every;
  FbmLevel target;
  FbmLength timecode;
  FbmFileIndex index;
  struct FbmJob* next_layer; // or null
  char* settings;            // FBM_MAX_SETTINGS_BYTES long
} FbmJob;

/// Returns room for planning the spec's files, or reports that there is no memory and returns null.
FbmJob* fbm_job_new(const FbmBatchSpec* spec);

void fbm_job_free(FbmJob* job);

/// Returns the pitch of one of the notes.
double fbm_job_note_hz(const FbmJob* job, uint32_t index);

/// Returns where a frame lies in the sweeps and the input, which repeat without end around a loop.
uint64_t fbm_job_wrap_frame(const FbmJob* job, int64_t frame);

/// Returns the symbol of the control that sets the plugin's level in dB, if it has one.
const char* fbm_job_level_symbol(const FbmJob* job);

/// Whether the plugin is given the input. With --fill the renderer mixes the two itself.
static inline bool fbm_job_feeds_input(const FbmJob* job)
{
  return job->options->input && !job->options->fills;
}

/// Returns what to call the job in a message.
static inline const char* fbm_job_name(const FbmJob* job)
{
  return *job->path ? job->path : job->plot_path;
}

#endif
