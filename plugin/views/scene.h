// What a picture is made from: a plugin's control values, inputs and outputs alike.
#ifndef FBM_VIEWS_SCENE_H
#define FBM_VIEWS_SCENE_H

#include "dsp/fractal/octaves.h"
#include "ports/port.h"

#include <stddef.h>

/// An Ambience model, as its plugin stores it.
typedef struct {
  const uint8_t* bytes;
  size_t size;
  uint64_t id; // never 0, and different for different bytes
} FbmModelBytes;

typedef struct {
  const FbmPlugin* plugin;
  float values[FBM_MAX_PORTS]; // by port index; finite, and legal for an input
  const FbmModelBytes* model;  // null if the plugin has none, or has not told it yet
} FbmScene;

/// Gives every port its default.
void fbm_scene_init(FbmScene* scene, const FbmPlugin* plugin);

/// Takes any float for any index, as the plugin would. Returns whether the scene changed.
bool fbm_scene_set(FbmScene* scene, uint32_t port, float value);

/// Returns 0 if the plugin has no such port.
double fbm_scene_value(const FbmScene* scene, const char* symbol);

/// Returns the seed in force, which is never 0.
uint32_t fbm_scene_seed(const FbmScene* scene);

FbmFractal fbm_scene_fractal(const FbmScene* scene);

/// Whether `symbol` is one of the `symbols`, which are separated by spaces.
bool fbm_symbol_is_among(const char* symbol, const char* symbols);

/// Returns the slope of the power density that H gives.
static inline double fbm_db_per_octave(double hurst)
{
  return -10.0 * log10(2.0) * (2.0 * hurst + 1.0);
}

#endif
