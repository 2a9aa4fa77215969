// A tick is cut into 8 strips of 16 frames, one for each vector element. Within a strip a slow
// layer is a polynomial, plus a hinge (see piecewise_kernels.h) if it passes a knot. So all the
// layers' polynomials are summed before any is evaluated, and only a knot costs more.
#include "dsp/noise/strip_kernels.h"

#include "dsp/fractal/spline_kernels.h"
#include "dsp/noise/piecewise_kernels.h"
#include "dsp/simd/shuffle.h"

enum {
  WORD_LAYERS = 64 / FBM_STRIPS // layers to a word of FbmPiecewise.open
};

/// One layer in each element's strip, before its gain.
typedef struct {
  FbmVec power[4]; // its polynomial in the knots from there
  FbmVec phase;    // where the strip starts, from 0 at one knot to 1 at the next
  FbmVec bend;     // how much the leading coefficient changes at that next knot
  float step;      // knots a frame
} Piece;

/// The layers so far, in the strips from `strip` on.
typedef struct {
  FbmVec power[FBM_PIECEWISE_POWERS];
  FbmVec first_frame;
  uint32_t strip;
  uint64_t open; // the current word of FbmPiecewise.open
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
  float power[4][FBM_STRIPS];
  float bend[FBM_STRIPS];
  for (uint32_t i = 0; i < FBM_STRIPS; i += FBM_VEC_WIDTH) {
    const FbmCubic cubic = fbm_spline_cubic(row->values + i, blend, false);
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
  };
}

FBM_INLINE Piece straight_piece(FbmVec from, FbmVec to, FbmVec then, FbmVec t, float step)
{
  const FbmVec slope = to - from;
  return (Piece){{fbm_vec_fma(slope, t, from), slope}, t, then - to - slope, step};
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

FBM_INLINE void add_piece(Total* total, FbmPiecewise* curve, size_t layer, Piece piece,
                          const FbmRow* row, uint32_t degree, bool moving)
{
  const FbmVec change = fbm_vec_splat(row->gain_change / FBM_TICK_FRAMES);
  const FbmVec gain = moving ? fbm_vec_fma(total->first_frame, change, fbm_vec_splat(row->gain))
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
  const size_t hinge = layer * FBM_STRIPS + total->strip;
  const FbmVec start = (piece.phase - 1.0F) * (1.0F / piece.step);
  fbm_vec_store(curve->starts + hinge, start);
  fbm_vec_store(curve->sizes + hinge, piece.bend * scale);
  if (moving) {
    fbm_vec_store(curve->size_changes + hinge, piece.bend * scale_change);
  }
  total->open |= (uint64_t)fbm_vec_signs((1.0F - FBM_STRIP_FRAMES) - start) << hinge % 64;
}

// Sums the rows from `first` into a piecewise polynomial, as many as it holds.
FBM_INLINE void sum_rows(FbmPiecewise* restrict curve, const FbmRow* rows, uint32_t first,
                         uint32_t count, const float* blend, uint32_t degree, bool moving)
{
  curve->open[0] = curve->open[1] = 0;
  for (uint32_t strip = 0; strip < FBM_STRIPS; strip += FBM_VEC_WIDTH) {
    Total total = {.first_frame = fbm_vec_count(strip) * (float)FBM_STRIP_FRAMES, .strip = strip};
    const uint32_t layers = fbm_min_u32(count - first, FBM_PIECEWISE_LAYERS);
    for (size_t i = 0; i < layers;) {
      const size_t word = i / WORD_LAYERS;
      const size_t end = fbm_min_u32((uint32_t)i + WORD_LAYERS, layers);
      for (total.open = 0; i < end; ++i) {
        const FbmRow* row = rows + first + i;
        const Piece piece = degree == 3   ? spline_piece(row, total.first_frame, blend)
                            : row == rows ? line_piece(row, total.first_frame)
                                          : triangle_piece(row, total.first_frame);
        add_piece(&total, curve, i, piece, row, degree, moving);
      }
      curve->open[word] |= total.open;
    }
#pragma GCC unroll 5
    for (uint32_t k = 0; k <= degree + moving; ++k) {
      fbm_vec_store(curve->power[k] + strip, total.power[k]);
    }
  }
}

FBM_INLINE void render(float* out, const FbmRow* rows, uint32_t count, const float* blend,
                       uint32_t degree, bool moving)
{
  const FbmPiecewiseKernels* kernels = &FBM_KERNELS(fbm_piecewise_kernels);
  for (uint32_t first = 0; first < count; first += FBM_PIECEWISE_LAYERS) {
    FbmPiecewise curve;
    sum_rows(&curve, rows, first, count, blend, degree, moving);
    (degree == 3 ? kernels->cubics : kernels->lines)(out, &curve, moving);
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
    render(out, rows, count, blend, 3, true);
  } else if (blend) {
    render(out, rows, count, blend, 3, false);
  } else {
    render(out, rows, count, NULL, 3, false);
  }
}

static void midpoints(float* out, const FbmRow* rows, uint32_t count)
{
  if (any_gain_moves(rows, count)) {
    render(out, rows, count, NULL, 1, true);
  } else {
    render(out, rows, count, NULL, 1, false);
  }
}

const FbmStripKernels FBM_KERNELS(fbm_strip_kernels) = {splines, midpoints};
