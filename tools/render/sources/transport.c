#include "render/sources/transport.h"

#include <math.h>

#define MAX_TEMPO_BPM 999.0 // as for --tempo; a MIDI file can ask for millions

static void report(FbmJobTransport* transport, FbmInstance* instance, int64_t frame, double bpm)
{
  FbmHostPosition* position = &transport->position;
  position->beat += (double)(frame - position->frame) / transport->rate_hz *
                    (double)position->beats_per_minute / 60.0;
  position->frame = frame;
  position->beats_per_minute = (float)fmin(bpm, MAX_TEMPO_BPM);
  fbm_instance_send_position(instance, 0, *position);
}

void fbm_job_transport_begin(FbmJobTransport* transport, const FbmJob* job, FbmInstance* instance,
                             int64_t frame)
{
  const FbmSong* song = &job->spec->song;
  const bool follows_song = song->tempo_count > 0 && fbm_batch_spec_is_for(job->spec, "synth") &&
                            !fbm_options_has(job->options, "tempo");
  const double bpm = follows_song ? song->tempos[0].beats_per_minute : job->options->tempo_bpm;
  *transport = (FbmJobTransport){
      .tempos = follows_song && song->tempo_count > 1 ? song->tempos : NULL,
      .count = song->tempo_count,
      .next = 1,
      .rate_hz = job->format.rate_hz,
      .origin = frame,
      .loop_frames = job->options->is_loop ? (int64_t)job->duration.frames : 0,
      .position = {.speed = 1.0F, .beats_per_minute = (float)fmin(bpm, MAX_TEMPO_BPM)},
  };
  report(transport, instance, frame, bpm);
}

static double frames_to_change(const FbmJobTransport* transport, int64_t frame)
{
  return transport->next < transport->count
             ? round(transport->tempos[transport->next].time_s * transport->rate_hz) +
                   (double)(transport->origin - frame)
             : (double)INFINITY;
}

uint32_t fbm_job_transport_send(FbmJobTransport* transport, FbmInstance* instance, int64_t frame,
                                uint32_t frames)
{
  if (!transport->tempos) {
    return frames;
  }
  // The sequencer ends a run where a loop does.
  if (transport->loop_frames && frame == transport->origin + transport->loop_frames) {
    transport->origin = frame;
    transport->next = 0;
  }
  const FbmTempoChange* due = NULL;
  while (frames_to_change(transport, frame) <= 0.0) {
    due = &transport->tempos[transport->next++];
  }
  if (due) {
    report(transport, instance, frame, due->beats_per_minute);
  }
  return (uint32_t)fmin(frames, frames_to_change(transport, frame));
}
