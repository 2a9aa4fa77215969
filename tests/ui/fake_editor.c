#include "ui/fake_editor.h"

#include "host/window.h"
#include "ui/actions.h"
#include "ui/paint.h"
#include "ui/parts.h"

#include <stdio.h>
#include <string.h>

#define FRAME_SECONDS (1.0 / 30.0)

// The presets of whoever runs the tests must neither be read nor added to.
__attribute__((constructor)) static void leave_home(void)
{
  setenv("HOME", "/nonexistent", 1);
  setenv("LV2_PATH", "", 1);
}

static void note_write(LV2UI_Controller data, uint32_t port, uint32_t size, uint32_t format,
                       const void* buffer)
{
  FakeEditor* fake = data;
  if (fake->instance) {
    fbm_instance_take_from_window(fake->instance, port, format, buffer);
  }
  if (format == 0) {
    const FbmPort* spec = &fake->editor->remote.scene.plugin->ports[port];
    const float value = *(const float*)buffer;
    assert_int_equal(size, sizeof(value));
    assert_int_equal(spec->kind, FBM_CONTROL_IN);
    assert_true(fbm_port_clean(spec, value, spec->initial) == value);
    const size_t used = strlen(fake->log);
    snprintf(fake->log + used, sizeof(fake->log) - used, "%s=%g ", spec->symbol, (double)value);
  }
}

static void note_touch(LV2UI_Feature_Handle data, uint32_t port, bool held)
{
  FakeEditor* fake = data;
  fake->touches[port] += held ? 1 : -1;
  assert_in_range(fake->touches[port], 0, 1);
  const size_t used = strlen(fake->log);
  snprintf(fake->log + used, sizeof(fake->log) - used, held ? "[%s " : "%s] ",
           fake->editor->remote.scene.plugin->ports[port].symbol);
}

static LV2UI_Request_Value_Status note_request(LV2UI_Feature_Handle data, LV2_URID key,
                                               LV2_URID type, const LV2_Feature* const* features)
{
  (void)type, (void)features;
  ((FakeEditor*)data)->requested = key;
  return LV2UI_REQUEST_VALUE_SUCCESS;
}

static FakeEditor* open_editor(const FbmPlugin* plugin, FbmInstance* instance, double scale)
{
  FakeEditor* fake = non_null(calloc(1, sizeof(FakeEditor)));
  *fake = (FakeEditor){
      .instance = instance, .touch = {fake, note_touch}, .request = {fake, note_request}};
  const LV2_Feature* const features[] = {
      &(LV2_Feature){LV2_UI__touch, &fake->touch},
      &(LV2_Feature){LV2_UI__requestValue, &fake->request},
      instance ? &(LV2_Feature){LV2_URID__map, &instance->world->map} : NULL, NULL};
  assert_non_null(plugin);
  fbm_ui_link_init(&fake->link, plugin, note_write, fake, features);
  fake->editor =
      non_null(fbm_editor_new(plugin, fbm_ui_link_host(&fake->link), FBM_BUNDLES "/fbm.lv2/", 1));
  const FbmWindowLayout* layout = &fake->editor->layout;
  fake_editor_resize(fake, (int)ceil(layout->natural_width * scale),
                     (int)ceil(layout->natural_height * scale));
  return fake;
}

FakeEditor* fake_editor_open(const char* id, double scale)
{
  return open_editor(fbm_catalog_find(id), NULL, scale);
}

FakeEditor* fake_editor_join(FbmInstance* instance, double scale)
{
  FakeEditor* fake =
      open_editor(fbm_catalog_find(lilv_instance_get_uri(instance->lilv)), instance, scale);
  fake_editor_settle(fake);
  return fake;
}

void fake_editor_close(FakeEditor* fake)
{
  fbm_editor_free(fake->editor);
  for (size_t i = 0; i < FBM_MAX_PORTS; ++i) {
    assert_int_equal(fake->touches[i], 0);
  }
  free(fake->pixels.pixels);
  free(fake);
}

static void tell(LV2UI_Handle data, uint32_t port, uint32_t size, uint32_t format,
                 const void* buffer)
{
  (void)port;
  FakeEditor* fake = data;
  fbm_ui_link_receive(&fake->link, fake->editor, format, buffer, size);
}

void fake_editor_run_frame(FakeEditor* fake, uint32_t frames)
{
  fbm_ui_link_poll(&fake->link, fake->editor, FRAME_SECONDS);
  fbm_instance_run(fake->instance, frames);
  fbm_instance_work(fake->instance);
  fake_editor_follow(fake, fake->instance);
  fbm_instance_tell_window(fake->instance, tell, fake);
  fbm_editor_pass_time(fake->editor, FRAME_SECONDS);
  fbm_editor_ask_for_file(fake->editor);
}

// A model goes from the window to run(), to the worker, and back through run().
void fake_editor_settle(FakeEditor* fake)
{
  for (int frame = 0; frame < 4 || !fbm_library_is_complete(&fake->editor->library); ++frame) {
    fake_editor_run_frame(fake, 256);
  }
}

void fake_editor_resize(FakeEditor* fake, int width, int height)
{
  free(fake->pixels.pixels);
  fake->pixels = (FbmRaster){non_null(calloc((size_t)width * (size_t)height, sizeof(uint32_t))),
                             width, width, height, .scale = 1.0};
  fake_editor_event(fake, FBM_EVENT_EXPOSE, (FbmPoint){0}, false);
  fake_editor_paint(fake);
}

static uint64_t paint_and_hash(FakeEditor* fake, FbmBox box)
{
  FbmDamage damage;
  fbm_editor_paint(fake->editor, &fake->pixels, &damage);
  uint64_t hash = 0;
  for (int y = (int)box.y; y < (int)fbm_box_bottom(box); ++y) {
    const uint32_t* row = fake->pixels.pixels + y * fake->pixels.stride;
    for (int x = (int)box.x, end = (int)fbm_box_right(box); x < end; ++x) {
      hash = hash * 31 + row[x];
    }
  }
  return hash;
}

uint64_t fake_editor_paint(FakeEditor* fake)
{
  return paint_and_hash(fake, (FbmBox){0, 0, fake->pixels.width, fake->pixels.height});
}

uint64_t fake_editor_paint_part(FakeEditor* fake, const char* name)
{
  assert_true(fake->editor->scale == 1.0);
  return paint_and_hash(fake, fake_editor_widget(fake, name)->box);
}

void fake_editor_follow(FakeEditor* fake, const FbmInstance* instance)
{
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    if (instance->ports[i].type == FBM_HOST_CONTROL) {
      fbm_editor_receive(fake->editor, i, *(const float*)instance->ports[i].buffer);
    }
  }
}

void fake_editor_receive(FakeEditor* fake, const char* symbol, float value)
{
  fbm_editor_receive(fake->editor, fake_editor_widget(fake, symbol)->index, value);
}

const char* fake_editor_name(const FakeEditor* fake, const FbmWidget* widget)
{
  switch (widget->kind) {
  case FBM_WIDGET_PICTURE:
    return "picture";
  case FBM_WIDGET_BROWSER:
    return "browser";
  case FBM_WIDGET_HELP:
    return "help";
  case FBM_WIDGET_GRAPH:
    return fake->editor->layout.panels[widget->index].title;
  default:
    return widget->port ? widget->port->symbol : widget->name.text;
  }
}

const FbmWidget* fake_editor_widget(const FakeEditor* fake, const char* name)
{
  const FbmWindowLayout* layout = &fake->editor->layout;
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    if (strcmp(fake_editor_name(fake, &layout->widgets[i]), name) == 0) {
      return &layout->widgets[i];
    }
  }
  fail_msg("no widget for %s", name);
  abort();
}

static bool handle(FakeEditor* fake, FbmEvent event)
{
  const double scale = fake->editor->scale;
  event.point = (FbmPoint){event.point.x * scale, event.point.y * scale};
  event.seconds = fake->seconds += 0.1;
  return fbm_editor_handle(fake->editor, event);
}

void fake_editor_event(FakeEditor* fake, FbmEventType type, FbmPoint point, bool shift)
{
  handle(fake, (FbmEvent){.type = type, .point = point, .shift = shift});
}

void fake_editor_click(FakeEditor* fake, FbmPoint point)
{
  fake_editor_event(fake, FBM_EVENT_PRESS, point, false);
  fake_editor_event(fake, FBM_EVENT_RELEASE, point, false);
}

void fake_editor_press(FakeEditor* fake, const char* name)
{
  fake->seconds += 1.0;
  fake_editor_click(fake, fbm_box_centre(fake_editor_widget(fake, name)->box));
}

void fake_editor_drag(FakeEditor* fake, const char* name, FbmPoint move, bool shift)
{
  const FbmPoint from = fbm_box_centre(fake_editor_widget(fake, name)->box);
  const FbmPoint to = {from.x + move.x, from.y + move.y};
  fake->seconds += 1.0;
  fake_editor_event(fake, FBM_EVENT_PRESS, from, shift);
  fake_editor_event(fake, FBM_EVENT_MOVE, to, shift);
  fake_editor_event(fake, FBM_EVENT_RELEASE, to, shift);
}

void fake_editor_scroll(FakeEditor* fake, const char* name, int steps)
{
  handle(fake, (FbmEvent){FBM_EVENT_SCROLL, fbm_box_centre(fake_editor_widget(fake, name)->box),
                          .steps = steps});
}

bool fake_editor_key(FakeEditor* fake, FbmKeyCode key, bool shift)
{
  return handle(fake, (FbmEvent){.type = FBM_EVENT_KEY, .key = key, .shift = shift, .text = " "});
}

void fake_editor_keys(FakeEditor* fake, const char* keys)
{
  while (*keys) {
    char text[5] = {*keys++};
    for (size_t i = 1; i < 4 && ((unsigned char)*keys & 0xC0U) == 0x80; ++i) {
      text[i] = *keys++;
    }
    const FbmKeyCode key = *text == '\r'     ? FBM_KEY_ENTER
                           : *text == '\b'   ? FBM_KEY_ERASE
                           : *text == '\x1B' ? FBM_KEY_ESCAPE
                                             : FBM_KEY_TEXT;
    handle(fake, (FbmEvent){.type = FBM_EVENT_KEY, .key = key, .text = text});
  }
}

void fake_editor_type(FakeEditor* fake, const char* symbol, const char* keys)
{
  fake_editor_click(fake, fbm_box_centre(fbm_value_box(fake_editor_widget(fake, symbol))));
  fake_editor_keys(fake, keys);
}
