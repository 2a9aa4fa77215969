// A basis is what the layers of an octave sum are made of. Each is one file behind this interface.
// A "tuned" basis modulates each layer onto a sine carrier, so that it has a pitch.
#ifndef FBM_DSP_NOISE_BASIS_H
#define FBM_DSP_NOISE_BASIS_H

#include "dsp/noise/basis_kernels.h"

#include <stdbool.h>

/// The values of the `basis` port.
typedef enum {
  FBM_BASIS_SMOOTH,
  FBM_BASIS_MIDPOINT,
  FBM_BASIS_RIDGED,
  FBM_BASIS_BAND,
  FBM_BASIS_PERLIN,
  FBM_BASIS_COUNT,
} FbmBasisId;

/// How one layer differs from the basis's plain form.
typedef struct {
  double speed;     // its lattice rate over L^i times that of layer 0
  double bandwidth; // how much its spectrum is stretched
  double power;
} FbmLayerForm;

/// How the layers of a tuned basis sit on their carriers.
typedef struct {
  double cycles; // of the carrier in a cell
  double noise;  // the gain of the noise around the carrier
  double tone;   // the peak of the carrier itself
} FbmTuning;

/// Where a layer is rendered to, and with what.
typedef struct {
  const FbmRowKernels* kernels;
  float* samples; // a tick, to add to
  FbmIsa isa;
  const FbmCarrier* carrier; // of the layer being rendered, if the basis is tuned
} FbmLayerTarget;

typedef struct {
  bool nested;      // the layers' lattices all start at 0, rather than each at a random offset
  bool differenced; // for negative H, lattice values fade into their brighter differences
  uint32_t order;   // 1 if the plain form has no power at 0 Hz; it is then not differenced

  /// Returns the plain form's power density at `u` cycles a cell, counting both signs of `u`,
  /// over (2 pi u)^(2 order).
  double (*density)(double u);

  /// It must be the same for all layers after the first.
  FbmLayerForm (*form)(uint32_t layer, double lacunarity);

  /// Null unless the basis is tuned: then each layer's spectrum is shifted up to a carrier.
  FbmTuning (*tune)(double focus);

  /// Adds a layer. `blend` holds the weights of a lattice value and the two before it, or
  /// is null where the values stand as they are.
  void (*render)(FbmLayerTarget* target, uint32_t layer, const FbmRow* row, const float* blend);

  /// Optional, and cheaper: adds at once the first layers, which travel up to `slow_step` cells a
  /// frame.
  void (*render_slow)(FbmLayerTarget* target, const FbmRow* rows, uint32_t count,
                      const float* blend);
  float slow_step;
} FbmBasis;

extern const FbmBasis fbm_smooth_basis;
extern const FbmBasis fbm_midpoint_basis;
extern const FbmBasis fbm_ridged_basis;
extern const FbmBasis fbm_band_basis;
extern const FbmBasis fbm_perlin_basis;

/// The `form` of a basis whose layers are all alike.
FbmLayerForm fbm_plain_form(uint32_t layer, double lacunarity);

extern const FbmBasis* const fbm_bases[FBM_BASIS_COUNT];

static inline const FbmBasis* fbm_basis(FbmBasisId id)
{
  return fbm_bases[id];
}

#endif
