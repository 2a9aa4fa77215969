#include "render/midi/curve.h"

#include "render/files/output.h"
#include "render/midi/tracks.h"
#include "render/midi/writer.h"
#include "render/plan/lead_in.h"
#include "render/sources/player.h"

#include "host/events.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  CONTROLLERS = 128,
  CHANNELS = 16,
  SLOTS = CHANNELS * (CONTROLLERS + 2), // with pressure and bend
};

typedef struct {
  FbmPlayer player;
  FbmMidiWriter writer;
  uint32_t beat_us;
  uint8_t standing[SLOTS][3]; // the last value of each before the file's start; status 0 if none
  bool held[CHANNELS][128];
} Curve;

static uint64_t tick_at(const Curve* curve, int64_t frame)
{
  const FbmFormat* format = &curve->player.job->format;
  const double seconds = (double)(frame - (int64_t)format->start_frame) / format->rate_hz;
  return (uint64_t)llround(seconds * 1e6 / curve->beat_us * FBM_TICKS_PER_BEAT);
}

static void keep_standing(Curve* curve, const uint8_t* message, uint32_t size)
{
  const uint32_t type = message[0] & 0xF0U;
  const uint32_t slot = type == LV2_MIDI_MSG_CONTROLLER
                            ? message[1] & 0x7FU
                            : CONTROLLERS + (type == LV2_MIDI_MSG_BENDER);
  if (type >= LV2_MIDI_MSG_CONTROLLER && type != LV2_MIDI_MSG_PGM_CHANGE) {
    memcpy(curve->standing[slot * CHANNELS + (message[0] & 0x0FU)], message, size);
  }
}

static void put_message(Curve* curve, int64_t frame, const uint8_t* message, uint32_t size)
{
  const uint32_t type = message[0] & 0xF0U;
  if (type == LV2_MIDI_MSG_NOTE_ON || type == LV2_MIDI_MSG_NOTE_OFF) {
    curve->held[message[0] & 0x0FU][message[1] & 0x7FU] = type == LV2_MIDI_MSG_NOTE_ON;
  }
  fbm_midi_put(&curve->writer, tick_at(curve, frame), message, size);
}

static FbmStatus play_to(Curve* curve, int64_t end, bool is_kept)
{
  FbmPlayer* player = &curve->player;
  const LV2_Atom_Sequence* sent = fbm_instance_midi(player->instance, false);
  while (player->frame < end && !(curve->writer.tape && curve->writer.tape->error)) {
    const int64_t first = player->frame;
    if (fbm_player_run(player, &(uint32_t){fbm_block_frames((uint64_t)(end - first))})) {
      return FBM_FAILED;
    }
    LV2_ATOM_SEQUENCE_FOREACH(sent, event) {
      const uint8_t* message = (const uint8_t*)(event + 1);
      if (is_kept) {
        put_message(curve, first + event->time.frames, message, fbm_message_size(*message));
      } else {
        keep_standing(curve, message, fbm_message_size(*message));
      }
    }
  }
  return FBM_DONE;
}

// A file that is cut from a longer curve begins with the values in force, and leaves no note on.
static FbmStatus play(Curve* curve, FbmTape* tape, uint32_t size)
{
  const FbmJob* job = curve->player.job;
  const int64_t start = (int64_t)job->start.frames;
  const int64_t end = start + (int64_t)job->duration.frames;
  curve->writer = (FbmMidiWriter){.tape = tape};
  fbm_midi_begin(&curve->writer, size, job->order->plugin->name, job->settings, curve->beat_us);
  fbm_player_begin(&curve->player, fbm_lead_in(job, start));
  FbmStatus status = play_to(curve, start, false);
  for (size_t i = 0; i < SLOTS; ++i) {
    if (*curve->standing[i]) {
      put_message(curve, start, curve->standing[i], fbm_message_size(*curve->standing[i]));
    }
  }
  status = status ? status : play_to(curve, end, true);
  for (uint32_t i = 0; i < CHANNELS * 128; ++i) {
    if (curve->held[i / 128][i % 128]) {
      const uint8_t note_off[] = {(uint8_t)(LV2_MIDI_MSG_NOTE_OFF + i / 128), i % 128, 0};
      put_message(curve, end, note_off, sizeof(note_off));
    }
  }
  fbm_midi_end(&curve->writer, tick_at(curve, end));
  return status;
}

static FbmStatus write_file(Curve* curve, FbmOutput* output)
{
  FbmTape tape = fbm_output_tape(output);
  FbmStatus status = play(curve, NULL, 0);
  if (!status && curve->writer.size > UINT32_MAX) {
    status = FBM_REFUSE("'%s': a MIDI track holds at most 4 GiB; use a shorter --duration",
                        output->name);
  }
  status = status ? status : play(curve, &tape, (uint32_t)curve->writer.size);
  if (status) {
    fbm_output_discard(output);
    return status;
  }
  return fbm_output_close(output, tape.error);
}

FbmStatus fbm_curve_write(const FbmJob* job, FbmProgress* progress)
{
  Curve* curve = fbm_allocate(sizeof(Curve));
  if (!curve) {
    return FBM_FAILED;
  }
  curve->beat_us = (uint32_t)lround(60e6 / job->request->tempo_bpm);
  FbmOutput output;
  FbmStatus status = fbm_player_open(&curve->player, job, job->format.rate_hz, progress);
  status = status ? status : fbm_output_open(&output, job->path);
  status = status ? status : write_file(curve, &output);
  fbm_player_close(&curve->player);
  free(curve);
  return status;
}
