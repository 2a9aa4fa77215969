// A tick is cut into 8 strips of 16 frames, and each lane works on one strip. Within a strip a slow
// layer is a polynomial, plus a hinge that opens if it passes a knot. So all the layers'
// polynomials are summed before any is evaluated, and a layer that passes no knot in this tick
// costs no more.
#include "dsp/kernels/strips.h"

#include "dsp/kernels/shuffle.h"
#include "dsp/kernels/spline.h"
#include "dsp/octaves.h"

#include <stdbool.h>

enum {
  STRIPS = 8,
  STRIP_FRAMES = FBM_TICK_FRAMES / STRIPS
};

/// size * max(start + frame, 0), cubed for a spline; the size changes with the gain.
typedef struct {
  FbmVec start;
  FbmVec size;
  FbmVec size_change;
} Hinge;

/// One layer in each lane's strip, before its gain.
typedef struct {
  FbmVec power[4];  // its polynomial in the knots from there
  FbmVec phase;     // where the strip starts, from 0 at one knot to 1 at the next
  FbmVec bend;      // how much the leading coefficient changes at that next knot
  float step;       // knots a frame
  float tick_phase; // where the first strip starts
} Piece;

typedef struct {
  FbmVec power[5]; // one degree more than a piece, for a moving gain
  Hinge* end;      // of the hinges so far
} Total;

FBM_INLINE FbmVec madd(FbmVec a, float b, FbmVec c)
{
  return fbm_vec_fma(a, fbm_vec_splat(b), c);
}

FBM_INLINE FbmVec find_phase(float phase, float step, FbmVec first_frame, FbmInts* knot)
{
  const FbmVec position = madd(first_frame, step, fbm_vec_splat(phase));
  *knot = fbm_vec_truncate(position);
  return position - fbm_vec_from_ints(*knot);
}

// The cubics are found beside the phases, not after them, which shortens the chain of latencies.
FBM_INLINE Piece spline_piece(const FbmRow* row, FbmVec first_frame, const float* blend)
{
  float power[4][STRIPS];
  float bend[STRIPS];
  for (uint32_t i = 0; i < STRIPS; i += FBM_LANES) {
    const FbmCubic cubic = fbm_spline_cubic(row->values + i, blend);
#pragma GCC unroll 4
    for (uint32_t k = 0; k < 4; ++k) {
      fbm_vec_store(power[k] + i, cubic.power[k]);
    }
    fbm_vec_store(bend + i, cubic.bend);
  }
  FbmInts cell;
  const FbmVec t = find_phase(row->phase, row->step, first_frame, &cell);
  const FbmVec c3 = fbm_vec_pick(power[3], cell);

  // Horner's rule, three times over, moves the cell's cubic to the strip's start.
  const FbmVec h2 = fbm_vec_fma(c3, t, fbm_vec_pick(power[2], cell));
  const FbmVec h1 = fbm_vec_fma(h2, t, fbm_vec_pick(power[1], cell));
  const FbmVec g2 = fbm_vec_fma(c3, t, h2);
  return (Piece){
      .power = {fbm_vec_fma(h1, t, fbm_vec_pick(power[0], cell)), fbm_vec_fma(g2, t, h1),
                fbm_vec_fma(c3, t, g2), c3},
      .phase = t,
      .bend = fbm_vec_pick(bend, cell),
      .step = row->step,
      .tick_phase = row->phase,
  };
}

FBM_INLINE Piece straight_piece(FbmVec from, FbmVec to, FbmVec then, FbmVec t, float step,
                                float tick_phase)
{
  const FbmVec slope = to - from;
  return (Piece){{fbm_vec_fma(slope, t, from), slope}, t, then - to - slope, step, tick_phase};
}

FBM_INLINE Piece line_piece(const FbmRow* row, FbmVec first_frame)
{
  FbmInts cell;
  const FbmVec t = find_phase(row->phase, row->step, first_frame, &cell);
  return straight_piece(fbm_vec_pick(row->values, cell), fbm_vec_pick(row->values + 1, cell),
                        fbm_vec_pick(row->values + 2, cell), t, row->step, row->phase);
}

// Triangles are lines between twice as many knots, of which the even ones are zero.
FBM_INLINE Piece triangle_piece(const FbmRow* row, FbmVec first_frame)
{
  FbmInts knot;
  const FbmVec t = find_phase(2.0F * row->phase, 2.0F * row->step, first_frame, &knot);
  const FbmVec odd = fbm_vec_from_ints(knot & 1);
  const FbmVec height = fbm_vec_pick(row->values, knot >> 1);
  return straight_piece(height * odd, height - height * odd,
                        fbm_vec_pick(row->values + 1, knot >> 1) * odd, t, 2.0F * row->step,
                        2.0F * row->phase - (float)(row->phase >= 0.5F));
}

FBM_INLINE void add_piece(Total* total, Piece piece, const FbmRow* row, FbmVec first_frame,
                          uint32_t degree, bool moving)
{
  const FbmVec change = fbm_vec_splat(row->gain_change / FBM_TICK_FRAMES);
  const FbmVec gain = moving ? fbm_vec_fma(first_frame, change, fbm_vec_splat(row->gain))
                             : fbm_vec_splat(row->gain);
  FbmVec scale = gain;
  FbmVec scale_change = change;
#pragma GCC unroll 4
  for (uint32_t k = 0; k <= degree; ++k) {
    total->power[k] = fbm_vec_fma(piece.power[k], scale, total->power[k]);
    if (moving) {
      total->power[k + 1] = fbm_vec_fma(piece.power[k], scale_change, total->power[k + 1]);
    }
    scale = k < degree ? scale * piece.step : scale;
    scale_change = k < degree ? scale_change * piece.step : scale_change;
  }
  // Always written and only sometimes kept, since a branch here could not be predicted.
  total->end->start = (piece.phase - 1.0F) * (1.0F / piece.step);
  total->end->size = piece.bend * scale;
  if (moving) {
    total->end->size_change = piece.bend * scale_change;
  }
  total->end += piece.tick_phase + piece.step * FBM_TICK_FRAMES > 1.0F;
}

FBM_INLINE void add_hinge(FbmVec* sums, const Hinge* hinge, uint32_t first, uint32_t degree,
                          bool moving)
{
#pragma GCC unroll 8
  for (uint32_t n = 0; n < FBM_LANES; ++n) {
    const float frame = (float)(first + n);
    // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): `end` moves by at most 1
    const FbmVec past = fbm_vec_positive(hinge->start + frame);
    const FbmVec size = moving ? madd(hinge->size_change, frame, hinge->size) : hinge->size;
    sums[n] = degree == 1 ? fbm_vec_fma(size, past, sums[n])
                          : fbm_vec_fma(size * past, past * past, sums[n]);
  }
}

FBM_INLINE void evaluate(float* out, const Total* total, const Hinge* hinges, uint32_t degree,
                         bool moving)
{
#pragma GCC unroll 4
  for (uint32_t first = 0; first < STRIP_FRAMES; first += FBM_LANES) {
    FbmVec sums[FBM_LANES];
#pragma GCC unroll 8
    for (uint32_t n = 0; n < FBM_LANES; ++n) {
      sums[n] = total->power[degree + moving];
      for (uint32_t k = degree + moving; k-- > 0;) {
        sums[n] = madd(sums[n], (float)(first + n), total->power[k]);
      }
    }
    for (const Hinge* hinge = hinges; hinge < total->end; ++hinge) {
      add_hinge(sums, hinge, first, degree, moving);
    }
    fbm_vec_transpose(sums);
#pragma GCC unroll 8
    for (uint32_t strip = 0; strip < FBM_LANES; ++strip) {
      fbm_vec_add_to(out + strip * STRIP_FRAMES + first, sums[strip]);
    }
  }
}

FBM_INLINE void draw(float* out, const FbmRow* rows, uint32_t count, const float* blend,
                     uint32_t degree, bool moving)
{
  Hinge hinges[FBM_MAX_LAYERS];
  for (uint32_t strip = 0; strip < STRIPS; strip += FBM_LANES) {
    const FbmVec first_frame = fbm_vec_count(strip) * (float)STRIP_FRAMES;
    Total total = {.end = hinges};
    for (const FbmRow* row = rows; row < rows + count; ++row) {
      if (degree == 3) {
        add_piece(&total, spline_piece(row, first_frame, blend), row, first_frame, degree, moving);
      } else {
        add_piece(&total,
                  row == rows ? line_piece(row, first_frame) : triangle_piece(row, first_frame),
                  row, first_frame, degree, moving);
      }
    }
    evaluate(out + strip * STRIP_FRAMES, &total, hinges, degree, moving);
  }
}

static bool any_gain_moves(const FbmRow* rows, uint32_t count)
{
  for (uint32_t i = 0; i < count; ++i) {
    if (rows[i].gain_change != 0.0F) {
      return true;
    }
  }
  return false;
}

static void splines(float* out, const FbmRow* rows, uint32_t count, const float* blend)
{
  if (any_gain_moves(rows, count)) {
    draw(out, rows, count, blend, 3, true);
  } else if (blend) {
    draw(out, rows, count, blend, 3, false);
  } else {
    draw(out, rows, count, NULL, 3, false);
  }
}

static void midpoints(float* out, const FbmRow* rows, uint32_t count)
{
  if (any_gain_moves(rows, count)) {
    draw(out, rows, count, NULL, 1, true);
  } else {
    draw(out, rows, count, NULL, 1, false);
  }
}

const FbmStripKernels FBM_KERNELS(fbm_strip_kernels) = {splines, midpoints};
