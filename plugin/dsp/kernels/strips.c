// A tick is cut into 8 strips of 16 frames, and each lane works on one strip. Within a strip a slow
// layer is a polynomial, plus a hinge that opens if it passes a knot. So all the layers'
// polynomials are summed before any is evaluated, and a layer that passes no knot in this tick
// costs no more.
#include "dsp/kernels/strips.h"

#include "dsp/kernels/vector.h"
#include "dsp/octaves.h"

#include <stdbool.h>

enum {
  STRIPS = 8,
  STRIP_FRAMES = FBM_TICK_FRAMES / STRIPS
};

/// size * max(start + step * frame, 0), cubed for a spline; the size changes with the gain.
typedef struct {
  FbmVec start;
  FbmVec step;
  FbmVec size;
  FbmVec size_change;
} Hinge;

/// One layer in each lane's strip, before its gain.
typedef struct {
  FbmVec power[4]; // its polynomial in the frame
  FbmVec phase;    // where the strip starts, from 0 at one knot to 1 at the next
  FbmVec bend;     // how much the leading coefficient changes at that next knot
  float step;      // knots a frame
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

FBM_INLINE FbmVec pick_blended(const float* values, FbmInts cell, const float* blend)
{
  const FbmVec own = fbm_vec_pick(values, cell);
  return blend ? madd(fbm_vec_pick(values - 2, cell), blend[2],
                      madd(fbm_vec_pick(values - 1, cell), blend[1], own))
               : own;
}

FBM_INLINE Piece spline_piece(const FbmRow* row, FbmVec first_frame, const float* blend)
{
  FbmInts cell;
  const FbmVec t = find_phase(row->phase, row->step, first_frame, &cell);
  const FbmVec a = pick_blended(row->values - 1, cell, blend);
  const FbmVec b = pick_blended(row->values, cell, blend);
  const FbmVec c = pick_blended(row->values + 1, cell, blend);
  const FbmVec d = pick_blended(row->values + 2, cell, blend);
  const FbmVec e = pick_blended(row->values + 3, cell, blend);
  const FbmVec c1 = (c - a) * 0.5F;
  const FbmVec c2 = (c - b) - c1;
  const FbmVec c3 = madd(b - c, 0.5F, (d - a) * (1.0F / 6.0F));
  const FbmVec next_c3 = madd(c - d, 0.5F, (e - b) * (1.0F / 6.0F));

  // Horner's rule, three times over, moves the cell's cubic to the strip's start.
  const FbmVec h2 = fbm_vec_fma(c3, t, c2);
  const FbmVec h1 = fbm_vec_fma(h2, t, c1);
  const FbmVec g2 = fbm_vec_fma(c3, t, h2);
  const FbmVec step = fbm_vec_splat(row->step);
  return (Piece){
      .power = {fbm_vec_fma(h1, t, madd(c2, 1.0F / 3.0F, b)), fbm_vec_fma(g2, t, h1) * step,
                fbm_vec_fma(c3, t, g2) * (step * step), c3 * (step * step * step)},
      .phase = t,
      .bend = next_c3 - c3,
      .step = row->step,
  };
}

FBM_INLINE Piece straight_piece(FbmVec from, FbmVec to, FbmVec then, FbmVec t, float step)
{
  const FbmVec slope = to - from;
  return (Piece){{fbm_vec_fma(slope, t, from), slope * step}, t, then - to - slope, step};
}

FBM_INLINE Piece line_piece(const FbmRow* row, FbmVec first_frame)
{
  FbmInts cell;
  const FbmVec t = find_phase(row->phase, row->step, first_frame, &cell);
  return straight_piece(fbm_vec_pick(row->values, cell), fbm_vec_pick(row->values + 1, cell),
                        fbm_vec_pick(row->values + 2, cell), t, row->step);
}

// Triangles are lines between twice as many knots, of which the even ones are zero.
FBM_INLINE Piece triangle_piece(const FbmRow* row, FbmVec first_frame)
{
  FbmInts knot;
  const FbmVec t = find_phase(2.0F * row->phase, 2.0F * row->step, first_frame, &knot);
  const FbmVec odd = fbm_vec_from_ints(knot & 1);
  const FbmVec height = fbm_vec_pick(row->values, knot >> 1);
  return straight_piece(height * odd, height - height * odd,
                        fbm_vec_pick(row->values + 1, knot >> 1) * odd, t, 2.0F * row->step);
}

FBM_INLINE void add_piece(Total* total, Piece piece, const FbmRow* row, FbmVec first_frame,
                          uint32_t degree, bool moving)
{
  const float change = row->gain_change / FBM_TICK_FRAMES;
  const FbmVec gain =
      moving ? madd(first_frame, change, fbm_vec_splat(row->gain)) : fbm_vec_splat(row->gain);
#pragma GCC unroll 4
  for (uint32_t k = 0; k <= degree; ++k) {
    total->power[k] = fbm_vec_fma(piece.power[k], gain, total->power[k]);
    if (moving) {
      total->power[k + 1] = madd(piece.power[k], change, total->power[k + 1]);
    }
  }
  // Always written and only sometimes kept, since a branch here could not be predicted.
  *total->end = (Hinge){piece.phase - 1.0F, fbm_vec_splat(piece.step), piece.bend * gain,
                        moving ? piece.bend * change : gain};
  const bool two_knots_a_cell = piece.step != row->step;
  const float phase =
      two_knots_a_cell ? 2.0F * row->phase - (float)(row->phase >= 0.5F) : row->phase;
  total->end += phase + piece.step * FBM_TICK_FRAMES > 1.0F;
}

FBM_INLINE FbmVec add_hinge(FbmVec sum, const Hinge* hinge, float frame, uint32_t degree,
                            bool moving)
{
  const FbmVec past = fbm_vec_positive(madd(hinge->step, frame, hinge->start));
  const FbmVec size = moving ? madd(hinge->size_change, frame, hinge->size) : hinge->size;
  return degree == 1 ? fbm_vec_fma(size, past, sum) : fbm_vec_fma(size * past, past * past, sum);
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
#pragma GCC unroll 8
      for (uint32_t n = 0; n < FBM_LANES; ++n) {
        sums[n] = add_hinge(sums[n], hinge, (float)(first + n), degree, moving);
      }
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
  } else {
    draw(out, rows, count, blend, 3, false);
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
