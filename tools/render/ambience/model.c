#include "render/ambience/model.h"

#include "dsp/random.h"
#include "host/state.h"
#include "host/stored.h"
#include "ports/catalog.h"
#include "ports/state.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define ANY_RATE_HZ 48000.0

FbmWord fbm_layer_model_hash(const uint8_t* bytes, size_t size)
{
  FbmKey key = size;
  for (size_t i = 0; i < size; ++i) {
    key = fbm_random_bits(key, bytes[i]);
  }
  FbmWord hash;
  snprintf(hash.text, sizeof(hash.text), "%016" PRIx64, key);
  return hash;
}

FbmStatus fbm_layer_model_copy_from(FbmLayerModel* model, const uint8_t* bytes, size_t size)
{
  free(model->bytes);
  *model = (FbmLayerModel){.bytes = fbm_allocate(size + 1), .size = size};
  if (!model->bytes) {
    return FBM_FAILED;
  }
  memcpy(model->bytes, bytes, size);
  return FBM_DONE;
}

void fbm_layer_model_from_state(FbmLayerModel* model, FbmWorld* world, const LilvState* state)
{
  free(model->bytes);
  *model = (FbmLayerModel){0};
  model->bytes = fbm_stored_bytes(world, state, FBM_STATE_MODEL, &model->size);
}

static FbmInstance* start_plugin(FbmWorld* world, const FbmPlugin* plugin)
{
  FbmInstance* instance = fbm_instance_new(world, plugin->uri, ANY_RATE_HZ, 1);
  if (!instance) {
    fbm_report("cannot start %s; reinstall the bundle fbm.lv2", plugin->name);
  }
  return instance;
}

FbmStatus fbm_layer_model_from_plugin(FbmLayerModel* model, FbmWorld* world,
                                      const FbmPlugin* plugin)
{
  FbmInstance* instance = start_plugin(world, plugin);
  if (!instance) {
    return FBM_FAILED;
  }
  free(model->bytes);
  model->bytes = fbm_instance_save_bytes(instance, FBM_STATE_MODEL, &model->size);
  snprintf(model->factory_uri.text, sizeof(model->factory_uri.text), "%s", plugin->uri);
  fbm_instance_free(instance);
  return model->bytes ? FBM_DONE
                      : FBM_FAIL("%s has no model; reinstall the bundle fbm.lv2", plugin->name);
}

static FbmStatus load_factory_model(FbmLayerModel* model, FbmWorld* world, const char* uri)
{
  const FbmPlugin* plugin = fbm_catalog_find(uri);
  if (plugin && plugin->has_model) {
    return fbm_layer_model_from_plugin(model, world, plugin);
  }
  LilvNode* node = lilv_new_uri(world->lilv, uri);
  const bool is_known = strncmp(uri, FBM_URI_PREFIX, strlen(FBM_URI_PREFIX)) == 0 && node &&
                        lilv_world_load_resource(world->lilv, node) >= 0;
  LilvState* state = is_known ? lilv_state_new_from_world(world->lilv, &world->map, node) : NULL;
  if (state) {
    fbm_layer_model_from_state(model, world, state);
    snprintf(model->factory_uri.text, sizeof(model->factory_uri.text), "%s", uri);
  }
  lilv_state_free(state);
  lilv_node_free(node);
  return FBM_DONE;
}

FbmStatus fbm_layer_model_from_name(FbmLayerModel* model, FbmWorld* world, const char* name,
                                    const FbmMetadata* contents, const char* path)
{
  FbmWord hash;
  const char* uri = NULL;
  fbm_split(name, "@", &hash, &uri);
  FBM_EACH_ITEM(item, contents) {
    if (!uri && item->kind == FBM_ITEM_MODEL &&
        strcmp(fbm_layer_model_hash(item->data.at, item->data.left).text, hash.text) == 0) {
      return fbm_layer_model_copy_from(model, item->data.at, item->data.left);
    }
  }
  if (!uri) {
    return FBM_REFUSE("--from: the model in '%s' is %s; use the file as it was rendered, or give "
                      "--learn or -p",
                      path,
                      fbm_metadata_find(contents, FBM_ITEM_MODEL, NULL)
                          ? "damaged"
                          : "gone, as after a conversion");
  }
  const FbmStatus status = load_factory_model(model, world, uri);
  if (!status && !model->bytes) {
    return FBM_REFUSE("--from: '%s' needs the factory model %s, which is not installed", path, uri);
  }
  if (!status && strcmp(fbm_layer_model_hash(model->bytes, model->size).text, hash.text) != 0) {
    fbm_report("warning: the factory model %s has changed since '%s' was rendered", uri, path);
  }
  return status;
}

FbmStatus fbm_layer_model_load(const FbmLayerModel* model, FbmInstance* instance)
{
  if (model->bytes &&
      !fbm_instance_restore_bytes(instance, FBM_STATE_MODEL, model->bytes, model->size)) {
    return FBM_REFUSE("the model cannot be played: %s", instance->last_message);
  }
  return FBM_DONE;
}

FbmStatus fbm_layer_model_check(const FbmLayerModel* model, FbmWorld* world,
                                const FbmPlugin* plugin)
{
  FbmInstance* instance = start_plugin(world, plugin);
  const FbmStatus status = instance ? fbm_layer_model_load(model, instance) : FBM_FAILED;
  fbm_instance_free(instance);
  return status;
}
