// The uniform cubic B-spline, a cell at a time. kernels/spline.h does the same in vectors.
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

#endif
