// The model that a layer of the Ambience plays, and the name by which settings refer to it.
#ifndef FBM_RENDER_MODEL_H
#define FBM_RENDER_MODEL_H

#include "render/base/numbers.h"
#include "render/base/report.h"
#include "render/metadata/metadata.h"

#include "host/instance.h"
#include "ports/port.h"

/// Starts as all zeros. The owner frees `bytes`.
typedef struct {
  uint8_t* bytes; // or null
  size_t size;
  FbmWord factory_uri; // of the preset or plugin that has it; if empty, a render holds it whole
} FbmLayerModel;

/// Returns the model's hash. Settings hold that, and after an '@' the `factory_uri` if it has one.
FbmWord fbm_layer_model_hash(const uint8_t* bytes, size_t size);

FbmStatus fbm_layer_model_copy_from(FbmLayerModel* model, const uint8_t* bytes, size_t size);

/// Takes the model of a preset, if it has one.
void fbm_layer_model_from_state(FbmLayerModel* model, FbmWorld* world, const LilvState* state);

/// Takes the model that a new instance of the plugin plays.
FbmStatus fbm_layer_model_from_plugin(FbmLayerModel* model, FbmWorld* world,
                                      const FbmPlugin* plugin);

/// Finds the model that settings call `name`: among the `contents` of their file, which `path`
/// stands for in messages, or among the factory's.
FbmStatus fbm_layer_model_from_name(FbmLayerModel* model, FbmWorld* world, const char* name,
                                    const FbmMetadata* contents, const char* path);

/// Gives the model to an instance, or refuses with the plugin's reason.
FbmStatus fbm_layer_model_load(const FbmLayerModel* model, FbmInstance* instance);

/// Refuses a model that the plugin would refuse.
FbmStatus fbm_layer_model_check(const FbmLayerModel* model, FbmWorld* world,
                                const FbmPlugin* plugin);

#endif
