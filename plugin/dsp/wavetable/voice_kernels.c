#include "dsp/wavetable/voice_kernels.h"

#include "dsp/wavetable/quads.h"

// Brings the pass band of the oversampling filter to 0 dB.
#define OVERSAMPLING_GAIN 0.00166229664F

enum {
  OVERSAMPLING = 4
};

// Turns a row for each of a vector of voices into a vector for each frame.
FBM_INLINE void interleave(FbmVec* out, const float* rows, uint32_t frames)
{
  enum {
    ROW = FBM_TICK_FRAMES
  };
  static const uint32_t starts[] = {0, ROW, 2 * ROW, 3 * ROW, 4 * ROW, 5 * ROW, 6 * ROW, 7 * ROW};
  for (uint32_t n = 0; n < frames; n += 4) {
    const FbmQuads quad = fbm_load_quads(rows + n, starts);
#pragma GCC unroll 4
    for (uint32_t i = 0; i < 4; ++i) {
      out[n + i] = quad.at[i];
    }
  }
}

FBM_INLINE FbmVec ramp_at(const FbmGroupRamps* ramps, FbmVoiceParam param, size_t voice,
                          FbmVec time)
{
  return fbm_vec_load(ramps->starts[param] + voice) +
         fbm_vec_load(ramps->steps[param] + voice) * time;
}

FBM_INLINE void load_states(FbmVec* states, const FbmGroupChannel* channel, uint32_t first,
                            uint32_t end, size_t voice)
{
  for (uint32_t i = first; i < end; ++i) {
    states[i] = fbm_vec_load(channel->states[i] + voice);
  }
}

FBM_INLINE void store_states(FbmGroupChannel* channel, const FbmVec* states, uint32_t first,
                             uint32_t end, size_t voice)
{
  for (uint32_t i = first; i < end; ++i) {
    fbm_vec_store(channel->states[i] + voice, states[i]);
  }
}

// An elliptic low-pass of order 8 at four times the rate: within 0.05 dB up to 0.41 of the rate,
// and 66 dB down from half of it. Each biquad is (1 + b1 z + z^2) / (1 + a1 z + a2 z^2).
FBM_INLINE FbmVec oversampling_filter(FbmVec* states, FbmVec x)
{
  static const struct {
    float b1;
    float a1;
    float a2;
  } biquads[FBM_OVERSAMPLING_BIQUADS] = {
      {0.953850439F, -1.49748933F, 0.581632298F},
      {-0.852429207F, -1.50655179F, 0.715618046F},
      {-1.28842998F, -1.52261749F, 0.858998771F},
      {-1.40288856F, -1.55228799F, 0.959214475F},
  };
#pragma GCC unroll 4
  for (uint32_t i = 0; i < FBM_OVERSAMPLING_BIQUADS; ++i) {
    const FbmVec y = x + states[2 * i];
    states[2 * i] = (states[2 * i + 1] + biquads[i].b1 * x) - biquads[i].a1 * y;
    states[2 * i + 1] = x - biquads[i].a2 * y;
    x = y;
  }
  return x;
}

// The curve is averaged from one sample to the next, which weakens the aliases further
// (antiderivative anti-aliasing: Parker, Zavalishin and Le Bivic 2016). For this curve the
// difference quotient of the antiderivative simplifies to one that never divides by zero.
static void saturate(FbmVec* samples, FbmGroupChannel* channel, const FbmGroupRamps* ramps,
                     size_t v, uint32_t frames)
{
  FbmVec states[FBM_VOICE_STATE_COUNT];
  load_states(states, channel, FBM_STATE_UPSAMPLER, FBM_STATE_DOWNSAMPLER, v);
  FbmVec oversampled[FBM_TICK_FRAMES][OVERSAMPLING];
  for (uint32_t n = 0; n < frames; ++n) {
    FbmVec x = samples[n] * (OVERSAMPLING * OVERSAMPLING_GAIN);
    for (uint32_t i = 0; i < OVERSAMPLING; ++i, x = fbm_vec_splat(0.0F)) {
      oversampled[n][i] = oversampling_filter(states + FBM_STATE_UPSAMPLER, x);
    }
  }
  store_states(channel, states, FBM_STATE_UPSAMPLER, FBM_STATE_DOWNSAMPLER, v);

  load_states(states, channel, FBM_STATE_DOWNSAMPLER, FBM_VOICE_STATE_COUNT, v);
  FbmVec time = fbm_vec_load(ramps->elapsed + v);
  for (uint32_t n = 0; n < frames; ++n) {
    time += 1.0F;
    const FbmVec g = ramp_at(ramps, FBM_PARAM_DRIVE, v, time);
    FbmVec last = states[FBM_STATE_SHAPER];
    FbmVec last_root = fbm_vec_sqrt(1.0F + (g * last) * (g * last));
    FbmVec y = fbm_vec_splat(0.0F);
    for (uint32_t i = 0; i < OVERSAMPLING; ++i) {
      const FbmVec x = oversampled[n][i];
      const FbmVec root = fbm_vec_sqrt(1.0F + (g * x) * (g * x));
      y = oversampling_filter(states + FBM_STATE_DOWNSAMPLER, (x + last) / (root + last_root));
      last = x;
      last_root = root;
    }
    states[FBM_STATE_SHAPER] = last;
    y = y * OVERSAMPLING_GAIN * ramp_at(ramps, FBM_PARAM_WET, v, time) - states[FBM_STATE_DC];
    states[FBM_STATE_DC] += ramps->dc_step * y;
    const FbmVec dry = ramp_at(ramps, FBM_PARAM_DRY, v, time);
    samples[n] = dry * samples[n] + (1.0F - dry) * y;
  }
  store_states(channel, states, FBM_STATE_DOWNSAMPLER, FBM_VOICE_STATE_COUNT, v);
}

// One frame of the state-variable filter of dsp/filters/filter.h. `mix` is the first of its three
// output gains: those of the input, the band-pass and the low-pass.
FBM_INLINE FbmVec filter(FbmVec* states, FbmVec x, FbmVec damping, const FbmGroupRamps* ramps,
                         FbmVoiceParam mix, size_t v, FbmVec time)
{
  const FbmVec g = ramp_at(ramps, FBM_PARAM_CUTOFF, v, time);
  const FbmVec a1 = 1.0F / (1.0F + g * (g + damping));
  const FbmVec a2 = g * a1;
  const FbmVec error = x - states[1];
  const FbmVec band = a1 * states[0] + a2 * error;
  const FbmVec low = (states[1] + a2 * states[0]) + (g * a2) * error;
  states[0] = (band + band) - states[0];
  states[1] = (low + low) - states[1];
  return ramp_at(ramps, mix, v, time) * x + ramp_at(ramps, mix + 1, v, time) * band +
         ramp_at(ramps, mix + 2, v, time) * low;
}

static void filter_second_section(FbmVec* samples, FbmGroupChannel* channel,
                                  const FbmGroupRamps* ramps, size_t v, uint32_t frames)
{
  FbmVec states[FBM_STATE_UPSAMPLER];
  load_states(states, channel, FBM_STATE_SECOND, FBM_STATE_UPSAMPLER, v);
  FbmVec time = fbm_vec_load(ramps->elapsed + v);
  for (uint32_t n = 0; n < frames; ++n) {
    time += 1.0F;
    samples[n] = filter(states + FBM_STATE_SECOND, samples[n], fbm_vec_splat(FBM_SECOND_DAMPING),
                        ramps, FBM_PARAM_SECOND_INPUT, v, time);
  }
  store_states(channel, states, FBM_STATE_SECOND, FBM_STATE_UPSAMPLER, v);
}

static void process(FbmGroupSums* sums, FbmGroupChannel* channel, const FbmGroupRamps* ramps,
                    FbmVoiceParam gain, uint32_t frames)
{
  for (size_t v = 0; v < ramps->voice_count; v += FBM_VEC_WIDTH) {
    FbmVec samples[FBM_TICK_FRAMES];
    interleave(samples, channel->inputs[v], frames);
    if (ramps->driven) {
      saturate(samples, channel, ramps, v, frames);
    }
    if (ramps->steep) {
      filter_second_section(samples, channel, ramps, v, frames);
    }
    FbmVec states[FBM_STATE_SECOND];
    load_states(states, channel, FBM_STATE_FILTER, FBM_STATE_SECOND, v);
    FbmVec time = fbm_vec_load(ramps->elapsed + v);
    for (uint32_t n = 0; n < frames; ++n) {
      time += 1.0F;
      const FbmVec y = filter(states, samples[n], ramp_at(ramps, FBM_PARAM_DAMPING, v, time), ramps,
                              FBM_PARAM_INPUT, v, time);
      fbm_vec_add_to(sums->frames[n] + v, y * ramp_at(ramps, gain, v, time));
    }
    store_states(channel, states, FBM_STATE_FILTER, FBM_STATE_SECOND, v);
  }
}

FBM_INLINE FbmVec quad_sum(FbmQuads quad)
{
  return (quad.at[0] + quad.at[1]) + (quad.at[2] + quad.at[3]);
}

static void total(float* out, FbmGroupSums* sums, uint32_t frames)
{
  static const uint32_t starts[] = {0, 8, 16, 24, 32, 40, 48, 56};
  for (uint32_t n = 0; n < frames; n += FBM_VEC_WIDTH) {
    const float* from = (const float*)sums->frames + FBM_GROUP_VOICES * n;
    fbm_vec_store(out + n, quad_sum(fbm_load_quads(from, starts)) +
                               quad_sum(fbm_load_quads(from + 4, starts)));
  }
  memset(sums->frames, 0, frames * sizeof(sums->frames[0]));
}

static float peak(const float* left, const float* right, uint32_t frames, float least)
{
  FbmVec peaks = fbm_vec_splat(least);
  uint32_t n = 0;
  for (; n + FBM_VEC_WIDTH <= frames; n += FBM_VEC_WIDTH) {
    peaks = fbm_vec_max(peaks, fbm_vec_max(fbm_vec_abs(fbm_vec_load(left + n)),
                                           fbm_vec_abs(fbm_vec_load(right + n))));
  }
  for (; n < frames; ++n) {
    peaks = fbm_vec_max(peaks, fbm_vec_splat(fmaxf(fabsf(left[n]), fabsf(right[n]))));
  }
  float elements[FBM_VEC_WIDTH];
  fbm_vec_store(elements, peaks);
  for (uint32_t i = 0; i < FBM_VEC_WIDTH; ++i) {
    least = elements[i] > least ? elements[i] : least;
  }
  return least;
}

const FbmVoiceKernels FBM_KERNELS(fbm_voice_kernels) = {process, total, peak};
