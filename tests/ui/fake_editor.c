#include "ui/fake_editor.h"

#include "ui/paint.h"
#include "ui/parts.h"

#include <stdio.h>
#include <string.h>

static void note_write(void* data, uint32_t port, float value)
{
  FakeEditor* fake = data;
  const FbmPort* described = &fake->editor->scene.plugin->ports[port];
  assert_int_equal(described->kind, FBM_CONTROL_IN);
  assert_true(fbm_port_clean(described, value, described->initial) == value);
  const size_t used = strlen(fake->log);
  snprintf(fake->log + used, sizeof(fake->log) - used, "%s=%g ", described->symbol, (double)value);
}

static void note_touch(void* data, uint32_t port, bool held)
{
  FakeEditor* fake = data;
  fake->touches[port] += held ? 1 : -1;
  assert_in_range(fake->touches[port], 0, 1);
  const size_t used = strlen(fake->log);
  snprintf(fake->log + used, sizeof(fake->log) - used, held ? "[%s " : "%s] ",
           fake->editor->scene.plugin->ports[port].symbol);
}

FakeEditor* fake_editor_open(const char* id, double scale)
{
  FakeEditor* fake = non_null(calloc(1, sizeof(FakeEditor)));
  const FbmEditorHost host = {fake, note_write, note_touch};
  assert_non_null(fbm_catalog_find(id));
  fake->editor = non_null(fbm_editor_new(fbm_catalog_find(id), host, 1));
  const FbmLayout* layout = &fake->editor->layout;
  fake_editor_resize(fake, (int)ceil(layout->natural_width * scale),
                     (int)ceil(layout->natural_height * scale));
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

void fake_editor_resize(FakeEditor* fake, int width, int height)
{
  free(fake->pixels.pixels);
  fake->pixels = (FbmRaster){non_null(calloc((size_t)width * (size_t)height, sizeof(uint32_t))),
                             width, width, height, .scale = 1.0};
  fake_editor_event(fake, FBM_EVENT_EXPOSE, (FbmPoint){0}, false);
  fake_editor_paint(fake);
}

uint64_t fake_editor_paint(FakeEditor* fake)
{
  FbmDamage damage;
  fbm_editor_paint(fake->editor, &fake->pixels, &damage);
  uint64_t hash = 0;
  for (int i = 0; i < fake->pixels.width * fake->pixels.height; ++i) {
    hash = hash * 31 + fake->pixels.pixels[i];
  }
  return hash;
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

const FbmWidget* fake_editor_widget(const FakeEditor* fake, const char* symbol)
{
  const FbmLayout* layout = &fake->editor->layout;
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    const FbmWidget* widget = &layout->widgets[i];
    if (strcmp(widget->port ? widget->port->symbol : "", symbol) == 0) {
      return widget;
    }
  }
  fail_msg("no widget for %s", symbol);
  abort();
}

static void handle(FakeEditor* fake, FbmEvent event)
{
  const double scale = fake->editor->scale;
  event.point = (FbmPoint){event.point.x * scale, event.point.y * scale};
  event.seconds = fake->seconds += 0.1;
  fbm_editor_handle(fake->editor, event);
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

void fake_editor_drag(FakeEditor* fake, const char* symbol, FbmPoint move, bool shift)
{
  const FbmPoint from = fbm_box_centre(fake_editor_widget(fake, symbol)->box);
  const FbmPoint to = {from.x + move.x, from.y + move.y};
  fake_editor_event(fake, FBM_EVENT_PRESS, from, shift);
  fake_editor_event(fake, FBM_EVENT_MOVE, to, shift);
  fake_editor_event(fake, FBM_EVENT_RELEASE, to, shift);
}

void fake_editor_scroll(FakeEditor* fake, const char* symbol, int steps)
{
  handle(fake, (FbmEvent){FBM_EVENT_SCROLL, fbm_box_centre(fake_editor_widget(fake, symbol)->box),
                          .steps = steps});
}

void fake_editor_type(FakeEditor* fake, const char* symbol, const char* keys)
{
  fake_editor_click(fake, fbm_box_centre(fbm_value_box(fake_editor_widget(fake, symbol))));
  for (; *keys; ++keys) {
    handle(fake, (FbmEvent){.type = FBM_EVENT_KEY, .key = *keys});
  }
}
