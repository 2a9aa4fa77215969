#include "render/midi/export.h"

#include "render/files/output.h"
#include "render/midi/tracks.h"
#include "render/midi/writer.h"
#include "render/plan/pre_roll.h"
#include "render/sources/plugin_runner.h"

#include "host/events.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  CONTROLLERS = 128,
  SLOTS = FBM_MIDI_CHANNELS * (CONTROLLERS + 2), // with pressure and bend
};

typedef struct {
  FbmPluginRunner runner;
  FbmMidiWriter writer;
  uint32_t beat_us;
  uint8_t last_values[SLOTS][3]; // the last message before the file's start; status 0 if none
  bool held[FBM_MIDI_CHANNELS][FBM_MIDI_KEYS];
} Exporter;

static uint64_t tick_at(const Exporter* exporter, int64_t frame)
{
  const FbmFormat* format = &exporter->runner.job->format;
  const double seconds = (double)(frame - (int64_t)format->start_frame) / format->rate_hz;
  return (uint64_t)llround(seconds * 1e6 / exporter->beat_us * FBM_TICKS_PER_BEAT);
}

static void keep_last_value(Exporter* exporter, const uint8_t* message, uint32_t size)
{
  const uint32_t type = message[0] & 0xF0U;
  const uint32_t slot = type == LV2_MIDI_MSG_CONTROLLER
                            ? message[1] & 0x7FU
                            : CONTROLLERS + (type == LV2_MIDI_MSG_BENDER);
  if (type >= LV2_MIDI_MSG_CONTROLLER && type != LV2_MIDI_MSG_PGM_CHANGE) {
    memcpy(exporter->last_values[slot * FBM_MIDI_CHANNELS + (message[0] & 0x0FU)], message, size);
  }
}

static void put_message(Exporter* exporter, int64_t frame, const uint8_t* message, uint32_t size)
{
  const uint32_t type = message[0] & 0xF0U;
  if (type == LV2_MIDI_MSG_NOTE_ON || type == LV2_MIDI_MSG_NOTE_OFF) {
    exporter->held[message[0] & 0x0FU][message[1] & 0x7FU] = type == LV2_MIDI_MSG_NOTE_ON;
  }
  fbm_midi_put(&exporter->writer, tick_at(exporter, frame), message, size);
}

static FbmStatus play_to(Exporter* exporter, int64_t end, bool is_kept)
{
  FbmPluginRunner* runner = &exporter->runner;
  const LV2_Atom_Sequence* sent = fbm_instance_midi(runner->instance, false);
  while (runner->frame < end && !(exporter->writer.out && exporter->writer.out->error)) {
    const int64_t first = runner->frame;
    if (fbm_runner_run(runner, &(uint32_t){fbm_block_frames((uint64_t)(end - first))})) {
      return FBM_FAILED;
    }
    LV2_ATOM_SEQUENCE_FOREACH(sent, event) {
      const uint8_t* message = (const uint8_t*)(event + 1);
      if (is_kept) {
        put_message(exporter, first + event->time.frames, message, fbm_message_size(*message));
      } else {
        keep_last_value(exporter, message, fbm_message_size(*message));
      }
    }
  }
  return FBM_DONE;
}

// A file that is cut from a longer curve begins with the values in force, and leaves no note on.
static FbmStatus play(Exporter* exporter, FbmByteWriter* out, uint32_t size)
{
  const FbmJob* job = exporter->runner.job;
  const int64_t start = (int64_t)job->start.frames;
  const int64_t end = start + (int64_t)job->duration.frames;
  exporter->writer = (FbmMidiWriter){.out = out};
  fbm_midi_begin(&exporter->writer, size, job->spec->plugin->name, job->settings,
                 exporter->beat_us);
  fbm_runner_begin(&exporter->runner, fbm_pre_roll_start(job, start));
  FbmStatus status = play_to(exporter, start, false);
  for (size_t i = 0; i < SLOTS; ++i) {
    if (*exporter->last_values[i]) {
      put_message(exporter, start, exporter->last_values[i],
                  fbm_message_size(*exporter->last_values[i]));
    }
  }
  status = status ? status : play_to(exporter, end, true);
  for (uint32_t i = 0; i < FBM_MIDI_CHANNELS * FBM_MIDI_KEYS; ++i) {
    if (exporter->held[i / FBM_MIDI_KEYS][i % FBM_MIDI_KEYS]) {
      const uint8_t note_off[] = {(uint8_t)(LV2_MIDI_MSG_NOTE_OFF + i / FBM_MIDI_KEYS),
                                  i % FBM_MIDI_KEYS, 0};
      put_message(exporter, end, note_off, sizeof(note_off));
    }
  }
  fbm_midi_end(&exporter->writer, tick_at(exporter, end));
  return status;
}

static FbmStatus write_file(Exporter* exporter, FbmOutput* output)
{
  FbmByteWriter out = fbm_output_writer(output);
  FbmStatus status = play(exporter, NULL, 0);
  if (!status && exporter->writer.size > UINT32_MAX) {
    status = FBM_REFUSE("'%s': a MIDI track holds at most 4 GiB; use a shorter --duration",
                        output->name);
  }
  status = status ? status : play(exporter, &out, (uint32_t)exporter->writer.size);
  if (status) {
    fbm_output_discard(output);
    return status;
  }
  return fbm_output_close(output, out.error);
}

FbmStatus fbm_midi_export(const FbmJob* job, FbmProgress* progress)
{
  Exporter* exporter = fbm_allocate(sizeof(Exporter));
  if (!exporter) {
    return FBM_FAILED;
  }
  exporter->beat_us = (uint32_t)lround(60e6 / job->options->tempo_bpm);
  FbmOutput output;
  FbmStatus status = fbm_runner_open(&exporter->runner, job, job->format.rate_hz, progress);
  status = status ? status : fbm_output_open(&output, job->path);
  status = status ? status : write_file(exporter, &output);
  fbm_runner_close(&exporter->runner);
  free(exporter);
  return status;
}
