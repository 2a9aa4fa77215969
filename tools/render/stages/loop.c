// The source starts `overlap` frames before the file. The file's end is crossfaded into those
// frames, which lead into the file's start without a break.
#include "render/stages/loop.h"

#include "dsp/common.h"

#include <string.h>

#define OVERLAP_S 2.0        // long enough for a gust to die down
#define SHORT_OVERLAP_S 0.05 // where the two ends play the same music, and would flange
#define MIN_CORRELATION (-0.5)

enum {
  MAX_OVERLAP_FRAMES = 1 << 18
};

typedef struct {
  FbmStream stream;
  uint64_t plain_frames; // before the overlap
  uint32_t overlap;
  bool keeps_range;
  float ends[]; // the frames before the file's start, and then its last frames
} Loop;

uint32_t fbm_loop_overlap(const FbmJob* job)
{
  const bool repeats = job->options->midi || job->options->input;
  const double wanted = (repeats ? SHORT_OVERLAP_S : OVERLAP_S) * job->format.rate_hz;
  return (uint32_t)fmin(fmin(wanted, MAX_OVERLAP_FRAMES), (double)job->duration.frames / 2.0);
}

// From 0 to a right angle, with no slope at either end: any slope there clicks in deep noise.
static double angle_at(const Loop* loop, size_t frame)
{
  const double rise = sin(FBM_PI / 2.0 * (double)(frame + 1) / (loop->overlap + 1.0));
  return FBM_PI / 2.0 * rise * rise;
}

// Weighted toward the middle of the overlap, where it counts.
static double correlate(const Loop* loop, const float* head, const float* tail)
{
  const size_t channels = loop->stream.channels;
  double shared = 0.0;
  double head_power = 0.0;
  double tail_power = 0.0;
  for (size_t frame = 0; frame < loop->overlap; ++frame) {
    const double weight = sin(2.0 * angle_at(loop, frame));
    for (size_t i = frame * channels; i < (frame + 1) * channels; ++i) {
      shared += weight * (double)(head[i] * tail[i]);
      head_power += weight * (double)(head[i] * head[i]);
      tail_power += weight * (double)(tail[i] * tail[i]);
    }
  }
  return shared == 0.0 ? 0.0 : fmax(shared / sqrt(head_power * tail_power), MIN_CORRELATION);
}

// Sounds with correlation r, at gains a and b, have the power a^2 + b^2 + 2rab. Dividing by its
// root holds the level of noise and of tones alike. At r = 1 the gains add up to 1, which also
// keeps a control curve within its range.
static void crossfade(const Loop* loop, const float* head, float* tail)
{
  const size_t channels = loop->stream.channels;
  const double correlation = loop->keeps_range ? 1.0 : correlate(loop, head, tail);
  for (size_t frame = 0; frame < loop->overlap; ++frame) {
    const double angle = angle_at(loop, frame);
    const double falling = cos(angle);
    const double rising = sin(angle);
    const double scale = 1.0 / sqrt(1.0 + 2.0 * correlation * falling * rising);
    for (size_t i = frame * channels; i < (frame + 1) * channels; ++i) {
      tail[i] = (float)(scale * (falling * (double)tail[i] + rising * (double)head[i]));
    }
  }
}

static FbmStatus read_loop(FbmStream* stream, float* samples, uint32_t frames)
{
  Loop* loop = (Loop*)stream;
  const size_t channels = stream->channels;
  const uint64_t position = stream->position;
  const size_t plain = position < loop->plain_frames
                           ? fbm_min_u32(frames, fbm_block_frames(loop->plain_frames - position))
                           : 0;
  FbmStatus status = fbm_stream_read(stream->below, samples, plain);
  if (status || plain == frames) {
    return status;
  }
  float* tail = loop->ends + loop->overlap * channels;
  const size_t done = (size_t)(position + plain - loop->plain_frames);
  if (done == 0) {
    status = fbm_stream_read(stream->below, tail, loop->overlap);
    crossfade(loop, loop->ends, tail);
  }
  memcpy(samples + plain * channels, tail + done * channels,
         (frames - plain) * channels * sizeof(float));
  return status;
}

FbmStatus fbm_loop_push(FbmStream** top, const FbmJob* job)
{
  const uint32_t overlap = fbm_loop_overlap(job);
  const size_t end_bytes = (size_t)overlap * job->format.channels * sizeof(float);
  Loop* loop = fbm_stream_push(top, sizeof(Loop) + 2 * end_bytes, read_loop);
  if (!loop) {
    return FBM_FAILED;
  }
  loop->overlap = overlap;
  loop->plain_frames = job->duration.frames - overlap;
  loop->keeps_range = fbm_batch_spec_makes_lanes(job->spec);
  return fbm_stream_read(loop->stream.below, loop->ends, overlap);
}
