#include "render/sources/sequencer.h"

#include "render/plan/timing.h"

#include "host/events.h"

#include <lv2/midi/midi.h>

#include <math.h>

enum {
  FULL_VELOCITY = 127
};

// The notes of a loop are never let go.
static void hold_chord(FbmSequencer* sequencer, const FbmJob* job)
{
  const double end_s = (double)job->total.frames / sequencer->rate_hz;
  const double release_s = fmax(0.0, end_s - fbm_timing_tail_s(job));
  for (uint32_t i = 0; i < job->note_count; ++i) {
    const uint8_t note = job->notes[i];
    sequencer->chord[i] = (FbmMessage){0.0, 3, {LV2_MIDI_MSG_NOTE_ON, note, FULL_VELOCITY}};
    sequencer->chord[job->note_count + i] =
        (FbmMessage){release_s, 3, {LV2_MIDI_MSG_NOTE_OFF, note, 0}};
  }
  sequencer->messages = sequencer->chord;
  sequencer->count = (size_t)job->note_count * (job->options->is_loop ? 1 : 2);
}

void fbm_sequencer_begin(FbmSequencer* sequencer, const FbmJob* job, int64_t frame)
{
  const FbmSong* song = &job->spec->song;
  *sequencer = (FbmSequencer){
      .messages = song->messages,
      .count = song->count,
      .rate_hz = job->format.rate_hz,
      .origin = frame,
      .loop_frames = job->options->is_loop && song->count ? (int64_t)job->duration.frames : 0,
  };
  if (job->note_count) {
    hold_chord(sequencer, job);
  }
}

static void restart_song(FbmSequencer* sequencer, FbmInstance* instance)
{
  static const uint8_t endings[] = {LV2_MIDI_CTL_RESET_CONTROLLERS, LV2_MIDI_CTL_ALL_NOTES_OFF};
  for (uint32_t i = 0; i < 2 * FBM_MIDI_CHANNELS; ++i) {
    const uint8_t message[] = {(uint8_t)(LV2_MIDI_MSG_CONTROLLER + i / 2), endings[i % 2], 0};
    fbm_instance_send_midi(instance, 0, message, sizeof(message));
  }
  sequencer->origin += sequencer->loop_frames;
  sequencer->next = 0;
}

uint32_t fbm_sequencer_send(FbmSequencer* sequencer, FbmInstance* instance, int64_t frame,
                            uint32_t frames)
{
  if (sequencer->loop_frames) {
    if (frame == sequencer->origin + sequencer->loop_frames) {
      restart_song(sequencer, instance);
    }
    const int64_t left = sequencer->origin + sequencer->loop_frames - frame;
    frames = left < frames ? (uint32_t)left : frames;
  }
  for (; sequencer->next < sequencer->count; ++sequencer->next) {
    const FbmMessage* message = &sequencer->messages[sequencer->next];
    const double offset =
        round(message->time_s * sequencer->rate_hz) + (double)(sequencer->origin - frame);
    if (offset >= frames) {
      break;
    }
    const uint32_t due = (uint32_t)fmax(0.0, offset);
    if (!fbm_instance_send_midi(instance, due, message->bytes, message->size)) {
      return due + 1;
    }
  }
  return frames;
}
