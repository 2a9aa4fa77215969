// The entry point: joins an editor and a window to an LV2 host.
#include "ports/catalog.h"
#include "ui/actions.h"
#include "ui/input.h"
#include "ui/lv2/link.h"
#include "ui/paint.h"

#include <lv2/atom/atom.h>
#include <lv2/core/lv2_util.h>
#include <lv2/options/options.h>
#include <lv2/ui/ui.h>

#include <stdlib.h>
#include <time.h>

#define MIN_SCALE 0.7

// Hosts call at 25 to 100 Hz. This lets through every call at 30 Hz, and every other at 60.
#define MIN_FRAME_SECONDS 0.025

typedef struct {
  FbmUiLink link;
  FbmEditor* editor;
  FbmWindow* window;
  double idle_seconds; // when the host last called
  double frame_seconds;
} Ui;

static double clock_seconds(clockid_t clock)
{
  struct timespec now = {0};
  clock_gettime(clock, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double scale_factor(const LV2_Feature* const* features)
{
  const LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
  const LV2_Options_Option* option = lv2_features_data(features, LV2_OPTIONS__options);
  for (; map && option && option->key; ++option) {
    if (option->key == map->map(map->handle, LV2_UI__scaleFactor) && option->value &&
        option->type == map->map(map->handle, LV2_ATOM__Float)) {
      const double scale = *(const float*)option->value;
      return scale > 0.0 ? fbm_clamp(scale, 0.5, 4.0) : 1.0;
    }
  }
  return 1.0;
}

static FbmSize size_at(const FbmWindowLayout* layout, double scale)
{
  return (FbmSize){(int)ceil(layout->natural_width * scale),
                   (int)ceil(layout->natural_height * scale)};
}

static FbmWindow* open_window(const FbmEditor* editor, const LV2_Feature* const* features)
{
  const double scale = scale_factor(features);
  const FbmSize size = size_at(&editor->layout, scale);
  FbmWindow* window = fbm_window_open((uintptr_t)lv2_features_data(features, LV2_UI__parent),
                                      editor->remote.scene.plugin->name, size,
                                      size_at(&editor->layout, scale * MIN_SCALE));
  // Some hosts take the first size from this alone.
  const LV2UI_Resize* resize = lv2_features_data(features, LV2_UI__resize);
  if (window && resize && resize->ui_resize) {
    resize->ui_resize(resize->handle, size.width, size.height);
  }
  return window;
}

static void cleanup(LV2UI_Handle handle)
{
  Ui* ui = handle;
  if (ui->editor) {
    fbm_editor_free(ui->editor);
  }
  if (ui->window) {
    fbm_window_close(ui->window);
  }
  free(ui);
}

static LV2UI_Handle instantiate(const LV2UI_Descriptor* descriptor, const char* plugin_uri,
                                const char* bundle, LV2UI_Write_Function write,
                                LV2UI_Controller controller, LV2UI_Widget* widget,
                                const LV2_Feature* const* features)
{
  (void)descriptor;
  const FbmPlugin* plugin = fbm_catalog_find(plugin_uri);
  Ui* ui = plugin ? malloc(sizeof(Ui)) : NULL;
  if (!ui) {
    return NULL;
  }
  *ui = (Ui){.idle_seconds = clock_seconds(CLOCK_MONOTONIC)};
  fbm_ui_link_init(&ui->link, plugin, write, controller, features);
  const FbmKey entropy =
      fbm_random_bits((uintptr_t)ui, (uint64_t)(1e6 * clock_seconds(CLOCK_REALTIME)));
  ui->editor = fbm_editor_new(plugin, fbm_ui_link_host(&ui->link), bundle, entropy);
  ui->window = ui->editor ? open_window(ui->editor, features) : NULL;
  if (!ui->window) {
    cleanup(ui);
    return NULL;
  }
  if (plugin->learns) {
    fbm_window_accept_drops(ui->window);
  }
  // NOLINTNEXTLINE(performance-no-int-to-ptr): LV2 passes a window's number as a pointer
  *widget = (LV2UI_Widget)fbm_window_native(ui->window);
  return ui;
}

static void port_event(LV2UI_Handle handle, uint32_t port, uint32_t size, uint32_t format,
                       const void* buffer)
{
  Ui* ui = handle;
  if (buffer && format == 0 && size == sizeof(float)) {
    fbm_editor_receive(ui->editor, port, *(const float*)buffer);
  } else if (buffer && format != 0) {
    fbm_ui_link_receive(&ui->link, ui->editor, format, buffer, size);
  }
}

static void show_frame(Ui* ui)
{
  const FbmRaster pixels = fbm_window_pixels(ui->window);
  if (pixels.pixels) {
    FbmDamage damage;
    fbm_editor_paint(ui->editor, &pixels, &damage);
    fbm_window_show(ui->window, damage.parts, damage.count);
  }
}

static int idle(LV2UI_Handle handle)
{
  Ui* ui = handle;
  const double now = clock_seconds(CLOCK_MONOTONIC);
  fbm_editor_pass_time(ui->editor, now - ui->idle_seconds);
  fbm_ui_link_poll(&ui->link, ui->editor, now - ui->idle_seconds);
  ui->idle_seconds = now;
  for (FbmEvent event; fbm_window_next_event(ui->window, &event);) {
    if (!fbm_editor_handle(ui->editor, event)) {
      fbm_window_pass_key(ui->window);
    }
  }
  fbm_window_want_keys(ui->window, ui->editor->wants_keys);
  if (now - ui->frame_seconds >= MIN_FRAME_SECONDS && fbm_editor_needs_paint(ui->editor)) {
    ui->frame_seconds = now;
    show_frame(ui);
  }
  const bool is_alive = fbm_window_is_alive(ui->window);
  fbm_editor_ask_for_file(ui->editor);
  return !is_alive;
}

static const void* extension_data(const char* uri)
{
  static const LV2UI_Idle_Interface idle_interface = {idle};
  return strcmp(uri, LV2_UI__idleInterface) == 0 ? &idle_interface : NULL;
}

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(uint32_t index)
{
  static const LV2UI_Descriptor descriptor = {FBM_WINDOW_URI, instantiate, cleanup, port_event,
                                              extension_data};
  return index == 0 ? &descriptor : NULL;
}
