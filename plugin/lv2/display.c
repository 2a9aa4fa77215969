#include "lv2/display.h"

#include <stdlib.h>

#define POSTS_PER_SECOND 15.0

enum {
  MIN_HEIGHT = 8,
  MAX_WIDTH = 2048,
};

void fbm_lv2_display_init(FbmLv2Display* display, const FbmPlugin* plugin, double rate_hz,
                          FbmSharedModel* model, const FbmInlineHost* host)
{
  display->model = model;
  display->plugin = plugin;
  display->host = host ? *host : (FbmInlineHost){0};
  display->period_frames = (uint32_t)(rate_hz / POSTS_PER_SECOND);
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    atomic_init(&display->values[i], plugin->ports[i].initial);
  }
}

void fbm_lv2_display_free(FbmLv2Display* display)
{
  free(display->model_bytes);
  free(display->thumbnail);
  free(display->image.data);
}

// A picture may mix the values of two posts, but then another is on its way.
void fbm_lv2_display_post(FbmLv2Display* display, const FbmProcessor* processor, uint32_t frames)
{
  display->waited_frames += frames;
  if (!display->host.queue_draw || display->waited_frames < display->period_frames) {
    return;
  }
  display->periods += display->waited_frames / display->period_frames;
  display->waited_frames %= display->period_frames;
  const uint32_t loads = display->model ? display->model->loads : 0;
  bool changed = loads != display->posted_loads;
  display->posted_loads = loads;
  for (uint32_t i = 0; i < display->plugin->port_count; ++i) {
    const float value = fbm_processor_value(processor, i);
    if (value != display->values[i]) {
      display->values[i] = value;
      changed = true;
    }
  }
  if (changed) {
    display->host.queue_draw(display->host.handle);
  }
}

static bool make_room(FbmLv2Display* display, int width, int height)
{
  FbmInlineImage* image = &display->image;
  if (!image->data || image->width != width || image->height != height) {
    const int stride = width * (int)sizeof(uint32_t);
    free(image->data);
    *image = (FbmInlineImage){malloc((size_t)stride * (size_t)height), width, height, stride};
  }
  if (!display->thumbnail) {
    display->thumbnail = fbm_thumbnail_new(display->plugin);
  }
  return image->data && display->thumbnail;
}

// Returns null if the plugin has no model, or memory runs out.
static const FbmModelBytes* copy_model(FbmLv2Display* display)
{
  if (display->model && !display->model_bytes) {
    display->model_bytes = malloc(FBM_MAX_MODEL_BYTES);
  }
  if (!display->model || !display->model_bytes) {
    return NULL;
  }
  const uint64_t id = (uint64_t)display->model->loads + 1;
  if (id != display->drawn_model.id) {
    display->drawn_model = (FbmModelBytes){
        display->model_bytes, fbm_model_copy(display->model, display->model_bytes), id};
  }
  return &display->drawn_model;
}

FbmInlineImage* fbm_lv2_display_render(FbmLv2Display* display, uint32_t width, uint32_t max_height)
{
  width = fbm_min_u32(width, MAX_WIDTH);
  const uint32_t height = fbm_min_u32(max_height, 5 * width / 8);
  if (height < MIN_HEIGHT || !make_room(display, (int)width, (int)height)) {
    return NULL;
  }
  FbmScene scene;
  fbm_scene_init(&scene, display->plugin);
  for (uint32_t i = 0; i < display->plugin->port_count; ++i) {
    fbm_scene_set(&scene, i, display->values[i]);
  }
  scene.model = copy_model(display);
  const uint32_t periods = display->periods - display->drawn_periods;
  display->drawn_periods += periods;
  const FbmRaster pixels = {(uint32_t*)(void*)display->image.data, (ptrdiff_t)width, (int)width,
                            (int)height, .scale = 1.0};
  fbm_thumbnail_draw(display->thumbnail, pixels, &scene, periods / POSTS_PER_SECOND);
  return &display->image;
}
