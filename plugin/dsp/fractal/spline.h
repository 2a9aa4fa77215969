// The uniform cubic B-spline, a cell at a time. spline_kernels.h does the same in vectors.
#ifndef FBM_DSP_FRACTAL_SPLINE_H
#define FBM_DSP_FRACTAL_SPLINE_H

/// Its mean square over independent unit values, and that of its slope.
#define FBM_SPLINE_POWER (151.0 / 315.0)
#define FBM_SPLINE_SLOPE_POWER (2.0 / 3.0)

typedef struct {
  float power[4]; // a cubic, lowest power first
} FbmSplinePiece;

/// Returns the piece that runs from near `v[1]` to near `v[2]`, and reads `v[0]` to `v[3]`.
static inline FbmSplinePiece fbm_spline_piece(const float* v)
{
  const float curvature = v[0] + v[2] - 2.0F * v[1];
  return (FbmSplinePiece){{v[1] + curvature * (1.0F / 6.0F), 0.5F * (v[2] - v[0]), 0.5F * curvature,
                           (v[3] - v[0]) * (1.0F / 6.0F) + 0.5F * (v[1] - v[2])}};
}

static inline float fbm_spline_piece_at(const FbmSplinePiece* piece, float t)
{
  const float* c = piece->power;
  return c[0] + t * (c[1] + t * (c[2] + t * c[3]));
}

/// The spline through `v[0]` to `v[3]`, `t` of the way from knot 1 to knot 2, for a caller that
/// reads each piece once. It is a macro so that it works in the precision of its arguments.
#define FBM_SPLINE_AT(v, t) ((v)[1] + (FBM_SPLINE_CURVATURE(v) + (t)*FBM_SPLINE_RISE(v, t)) / 6)
#define FBM_SPLINE_RISE(v, t)                                                                      \
  (3 * ((v)[2] - (v)[0] + (t)*FBM_SPLINE_CURVATURE(v)) + (t) * (t)*FBM_SPLINE_JERK(v))
#define FBM_SPLINE_CURVATURE(v) ((v)[0] + (v)[2] - 2 * (v)[1])
#define FBM_SPLINE_JERK(v) ((v)[3] - (v)[0] + 3 * ((v)[1] - (v)[2]))

#endif
