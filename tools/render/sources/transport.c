#include "render/sources/transport.h"

#include <math.h>

static double beats_in(const FbmJobTransport* transport, double frames, float bpm)
{
  return frames / transport->rate_hz * (double)bpm / 60.0;
}

// Counts from the song's start.
static double frame_of_tempo(const FbmJobTransport* transport, size_t index)
{
  const FbmSong* song = transport->song;
  return index < song->tempo_count ? round(song->tempos[index].time_s * transport->rate_hz)
                                   : (double)INFINITY;
}

// Returns the beats in the song's first `frames`.
static double count_beats(const FbmJobTransport* transport, double frames)
{
  double beats = 0.0;
  for (size_t i = 0; frame_of_tempo(transport, i) < frames; ++i) {
    const double end = fmin(frame_of_tempo(transport, i + 1), frames);
    beats += beats_in(transport, end - frame_of_tempo(transport, i),
                      transport->song->tempos[i].beats_per_minute);
  }
  return beats;
}

// A loop's pre-roll begins before frame 0, and must reach beat 0 there.
static void seek_in_song(FbmJobTransport* transport, int64_t frame)
{
  const double length = (double)transport->loop_frames;
  const double repeats = length > 0.0 ? floor((double)frame / length) : 0.0;
  transport->origin = (int64_t)repeats * transport->loop_frames;
  transport->position.beat = repeats * count_beats(transport, length) +
                             count_beats(transport, (double)(frame - transport->origin));
}

void fbm_job_transport_begin(FbmJobTransport* transport, const FbmJob* job, FbmInstance* instance,
                             int64_t frame)
{
  const FbmSong* song = job->spec->scene_song;
  const bool follows_song = song->tempo_count > 0 && fbm_batch_spec_is_for(job->spec, "synth") &&
                            !fbm_options_has(job->options, "tempo");
  const float bpm =
      follows_song ? song->tempos[0].beats_per_minute : (float)job->options->tempo_bpm;
  *transport = (FbmJobTransport){
      .song = follows_song && song->tempo_count > 1 ? song : NULL,
      .rate_hz = job->format.rate_hz,
      .loop_frames = job->options->is_loop ? (int64_t)job->duration.frames : 0,
      .position = {.frame = frame, .speed = 1.0F, .beats_per_minute = bpm},
  };
  if (transport->song) { // the first run reports the position, with the tempo that is in force
    seek_in_song(transport, frame);
  } else {
    transport->position.beat = beats_in(transport, (double)frame, bpm);
    fbm_instance_send_position(instance, 0, transport->position);
  }
}

static void change_tempo(FbmJobTransport* transport, int64_t frame, float bpm)
{
  FbmHostPosition* position = &transport->position;
  position->beat +=
      beats_in(transport, (double)(frame - position->frame), position->beats_per_minute);
  position->frame = frame;
  position->beats_per_minute = bpm;
}

uint32_t fbm_job_transport_send(FbmJobTransport* transport, FbmInstance* instance, int64_t frame,
                                uint32_t frames)
{
  if (!transport->song) {
    return frames;
  }
  const double length = transport->loop_frames ? (double)transport->loop_frames : (double)INFINITY;
  if ((double)(frame - transport->origin) == length) {
    transport->origin = frame;
    transport->next = 0;
  }
  const double played = (double)(frame - transport->origin);
  const FbmTempoChange* due = NULL;
  while (frame_of_tempo(transport, transport->next) <= played) {
    due = &transport->song->tempos[transport->next++];
  }
  if (due) {
    change_tempo(transport, frame, due->beats_per_minute);
    fbm_instance_send_position(instance, 0, transport->position);
  }
  return (uint32_t)fmin(frames, fmin(frame_of_tempo(transport, transport->next), length) - played);
}
