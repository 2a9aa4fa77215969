#include "dsp/wavetable/voice_kernels.h"

#include "dsp/simd/vector.h"

#include <stdbool.h>

typedef struct {
  FbmVec at[4];
} Quad;

// Gives each element the four floats from its own offset. Loading them together and transposing is
// several times faster than a gather instruction.
FBM_INLINE Quad load_quads(const float* base, const uint32_t* offsets)
{
#if FBM_VEC_WIDTH == 1
  const float* from = base + offsets[0];
  return (Quad){{from[0], from[1], from[2], from[3]}};
#else
  FbmVec rows[4];
#pragma GCC unroll 4
  for (size_t i = 0; i < 4; ++i) {
#if FBM_VEC_WIDTH == 8
    rows[i] = _mm256_loadu2_m128(base + offsets[i + 4], base + offsets[i]);
#define PICK(a, b, i, j, k, l)                                                                     \
  __builtin_shufflevector(a, b, i, j, (k) + 8, (l) + 8, (i) + 4, (j) + 4, (k) + 12, (l) + 12)
#else
    rows[i] = fbm_vec_load(base + offsets[i]);
#define PICK(a, b, i, j, k, l) __builtin_shufflevector(a, b, i, j, (k) + 4, (l) + 4)
#endif
  }
  const FbmVec low[] = {PICK(rows[0], rows[1], 0, 1, 0, 1), PICK(rows[2], rows[3], 0, 1, 0, 1)};
  const FbmVec high[] = {PICK(rows[0], rows[1], 2, 3, 2, 3), PICK(rows[2], rows[3], 2, 3, 2, 3)};
  return (Quad){{PICK(low[0], low[1], 0, 2, 0, 2), PICK(low[0], low[1], 1, 3, 1, 3),
                 PICK(high[0], high[1], 0, 2, 0, 2), PICK(high[0], high[1], 1, 3, 1, 3)}};
#endif
}

FBM_INLINE FbmVec spline(Quad points, FbmVec t)
{
  const FbmVec* v = points.at;
  const FbmVec curvature = (v[0] + v[2]) - (v[1] + v[1]);
  const FbmVec jerk = (v[3] - v[0]) * (1.0F / 3.0F) + (v[1] - v[2]);
  return (v[1] + curvature * (1.0F / 6.0F)) +
         (0.5F * t) * ((v[2] - v[0]) + t * (curvature + t * jerk));
}

// Splits each frame's phase into a place in the table and a fraction.
FBM_INLINE void split_phases(FbmPhase phase, uint32_t bits, uint32_t frames, uint32_t* places,
                             float* fractions)
{
  const FbmBits element = fbm_bits_count(0);
  FbmBits at =
      phase.now + element * phase.increment + (element * (element - 1) >> 1U) * phase.acceleration;
  FbmBits stride =
      FBM_VEC_WIDTH * phase.increment +
      (FBM_VEC_WIDTH * element + FBM_VEC_WIDTH * (FBM_VEC_WIDTH - 1) / 2) * phase.acceleration;
  for (uint32_t n = 0; n < frames; n += FBM_VEC_WIDTH) {
    const FbmBits place = at >> (32 - bits);
    memcpy(places + n, &place, sizeof(place));
    fbm_vec_store(fractions + n, fbm_vec_from_ints((FbmInts)(at << bits >> 8U)) * 0x1p-24F);
    at += stride;
    stride += FBM_VEC_WIDTH * FBM_VEC_WIDTH * phase.acceleration;
  }
}

FBM_INLINE void read_into(float* left, float* right, const FbmTableRead* read, FbmPhase phase,
                          uint32_t first, uint32_t frames, bool stereo)
{
  _Alignas(32) uint32_t places[FBM_TICK_FRAMES];
  _Alignas(32) float fractions[FBM_TICK_FRAMES];
  split_phases(phase, read->bits, frames, places, fractions);
  const float* table = read->table;
  const FbmLine gains[] = {read->gains[0], read->gains[1]};
  FbmVec time = fbm_vec_count(first + 1);
  for (uint32_t n = 0; n < frames; n += FBM_VEC_WIDTH, time += (float)FBM_VEC_WIDTH) {
    const FbmVec x = spline(load_quads(table, places + n), fbm_vec_load(fractions + n));
    fbm_vec_add_to(left + n, x * (gains[0].start + gains[0].step * time));
    if (stereo) {
      fbm_vec_add_to(right + n, x * (gains[1].start + gains[1].step * time));
    }
  }
}

static void read_table(float* left, float* right, const FbmTableRead* read, FbmPhase phase,
                       uint32_t first, uint32_t frames)
{
  if (right) {
    read_into(left, right, read, phase, first, frames, true);
  } else {
    read_into(left, NULL, read, phase, first, frames, false);
  }
}

// Turns a row for each of a vector of voices into a vector for each frame.
FBM_INLINE void interleave(FbmVec* out, const float* rows, uint32_t frames)
{
  enum {
    ROW = FBM_TICK_FRAMES
  };
  static const uint32_t starts[] = {0, ROW, 2 * ROW, 3 * ROW, 4 * ROW, 5 * ROW, 6 * ROW, 7 * ROW};
  for (uint32_t n = 0; n < frames; n += 4) {
    const Quad quad = load_quads(rows + n, starts);
#pragma GCC unroll 4
    for (uint32_t i = 0; i < 4; ++i) {
      out[n + i] = quad.at[i];
    }
  }
}

FBM_INLINE FbmVec line_at(const FbmGroupLines* lines, FbmFilterLine line, size_t voice, FbmVec time)
{
  return fbm_vec_load(lines->starts[line] + voice) +
         fbm_vec_load(lines->steps[line] + voice) * time;
}

// The state-variable filter of dsp/filters/filter.h.
static void filter(FbmGroupSums* sums, FbmGroupChannel* channel, const FbmGroupLines* lines,
                   uint32_t frames)
{
  for (size_t v = 0; v < lines->voice_count; v += FBM_VEC_WIDTH) {
    FbmVec inputs[FBM_TICK_FRAMES];
    interleave(inputs, channel->inputs[v], frames);
    FbmVec band_state = fbm_vec_load(channel->states[0] + v);
    FbmVec low_state = fbm_vec_load(channel->states[1] + v);
    FbmVec time = fbm_vec_load(lines->elapsed + v);
    for (uint32_t n = 0; n < frames; ++n) {
      time += 1.0F;
      const FbmVec g = line_at(lines, FBM_LINE_CUTOFF, v, time);
      const FbmVec a1 = 1.0F / (1.0F + g * (g + line_at(lines, FBM_LINE_DAMPING, v, time)));
      const FbmVec a2 = g * a1;
      const FbmVec drive = inputs[n] - low_state;
      const FbmVec band = a1 * band_state + a2 * drive;
      const FbmVec low = (low_state + a2 * band_state) + (g * a2) * drive;
      band_state = (band + band) - band_state;
      low_state = (low + low) - low_state;
      const FbmVec mixed = line_at(lines, FBM_LINE_INPUT, v, time) * inputs[n] +
                           line_at(lines, FBM_LINE_BAND, v, time) * band +
                           line_at(lines, FBM_LINE_LOW, v, time) * low;
      fbm_vec_add_to(sums->frames[n] + v, mixed * line_at(lines, FBM_LINE_GAIN, v, time));
    }
    fbm_vec_store(channel->states[0] + v, band_state);
    fbm_vec_store(channel->states[1] + v, low_state);
  }
}

FBM_INLINE FbmVec quad_sum(Quad quad)
{
  return (quad.at[0] + quad.at[1]) + (quad.at[2] + quad.at[3]);
}

static void total(float* out, FbmGroupSums* sums, uint32_t frames)
{
  static const uint32_t starts[] = {0, 8, 16, 24, 32, 40, 48, 56};
  for (uint32_t n = 0; n < frames; n += FBM_VEC_WIDTH) {
    const float* from = (const float*)sums->frames + FBM_GROUP_VOICES * n;
    fbm_vec_store(out + n,
                  quad_sum(load_quads(from, starts)) + quad_sum(load_quads(from + 4, starts)));
  }
  memset(sums->frames, 0, frames * sizeof(sums->frames[0]));
}

const FbmVoiceKernels FBM_KERNELS(fbm_voice_kernels) = {read_table, filter, total};
