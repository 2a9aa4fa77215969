#include "engines/synth/lfo.h"

#include "dsp/fractal/position.h"
#include "ports/sync.def"
#include "ports/synth.h"

// A step that took no time would click.
#define EDGE_SECONDS 0.002
#define LONGEST_EDGE 0.25

#define FASTEST_HZ 200.0 // only a sync to an absurd tempo could ask for more

// The LFO is interpolated linearly. With fewer segments in a cycle, the corners would be heard.
#define SEGMENTS_PER_CYCLE 28.0

void fbm_lfo_advance(FbmLfo* lfo, const FbmProcessContext* now, int64_t time, bool jumped)
{
  const uint64_t travelled = lfo->increment * (uint64_t)(time - lfo->time);
  lfo->running_phase += travelled;
  lfo->timeline_phase += travelled;
  lfo->time = time;

  const double beats = (double)now->controls[FBM_SYNTH_LFO_SYNC] / FBM_SYNC_UNITS_PER_BEAT;
  const double hz =
      beats > 0.0 ? fbm_clamp(now->beats_per_frame * lfo->sample_rate_hz / beats, 0.0, FASTEST_HZ)
                  : (double)now->controls[FBM_SYNTH_LFO_RATE];
  lfo->shape = (FbmLfoShape)now->controls[FBM_SYNTH_LFO_SHAPE];
  lfo->retrigger = now->controls[FBM_SYNTH_LFO_RETRIGGER] > 0.0F;
  lfo->edge = fbm_clamp(EDGE_SECONDS * hz, 1e-9, LONGEST_EDGE);
  lfo->increment = fbm_stride(hz / lfo->sample_rate_hz);
  if (beats > 0.0) {
    const double cycles = now->beat / beats;
    lfo->timeline_phase = 4 * fbm_stride(0.25 * (cycles - floor(cycles)));
  } else if (jumped) {
    lfo->timeline_phase = lfo->increment * (uint64_t)now->frame;
  }
}

static double phase_at(const FbmLfo* lfo, uint64_t origin, int64_t time)
{
  const uint64_t start = lfo->retrigger ? lfo->running_phase - origin : lfo->timeline_phase;
  return (double)(int64_t)((start + lfo->increment * (uint64_t)(time - lfo->time)) >> 11U) *
         0x1p-53;
}

double fbm_lfo_value(const FbmLfo* lfo, uint64_t origin, int64_t time)
{
  return fbm_lfo_shape_value(lfo->shape, phase_at(lfo, origin, time), lfo->edge);
}

uint32_t fbm_lfo_segment_frames(const FbmLfo* lfo, uint64_t origin, int64_t time)
{
  const double frame_cycles = (double)(int64_t)lfo->increment * 0x1p-64;
  double longest = lfo->shape == FBM_LFO_SQUARE ? 1.0 : 1.0 / SEGMENTS_PER_CYCLE;
  longest *= lfo->shape == FBM_LFO_TRIANGLE ? 0.5 : 1.0; // or its corners would be cut off
  if (lfo->shape >= FBM_LFO_SAW) {
    const double phase = phase_at(lfo, origin, time);
    const double next_step = lfo->shape == FBM_LFO_SQUARE && phase < 0.5 ? 0.5 : 1.0;
    longest = fbm_clamp(next_step - lfo->edge - phase, 0.0, longest);
  }
  uint32_t frames = FBM_TICK_FRAMES;
  while (frames > FBM_SHORT_SEGMENT_FRAMES && frames * frame_cycles > longest) {
    frames /= 2;
  }
  return frames;
}
