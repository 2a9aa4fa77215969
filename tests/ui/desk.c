#include "ui/desk.h"

#include "ui/paint.h"
#include "ui/parts.h"

#include <stdio.h>
#include <string.h>

static void note_write(void* data, uint32_t port, float value)
{
  Desk* desk = data;
  const FbmPort* described = &desk->editor->scene.plugin->ports[port];
  assert_int_equal(described->kind, FBM_CONTROL_IN);
  assert_true(fbm_port_clean(described, value, described->initial) == value);
  const size_t used = strlen(desk->log);
  snprintf(desk->log + used, sizeof(desk->log) - used, "%s=%g ", described->symbol, (double)value);
}

static void note_touch(void* data, uint32_t port, bool held)
{
  Desk* desk = data;
  desk->touches[port] += held ? 1 : -1;
  assert_in_range(desk->touches[port], 0, 1);
  const size_t used = strlen(desk->log);
  snprintf(desk->log + used, sizeof(desk->log) - used, held ? "[%s " : "%s] ",
           desk->editor->scene.plugin->ports[port].symbol);
}

Desk* desk_open(const char* id, double scale)
{
  Desk* desk = non_null(calloc(1, sizeof(Desk)));
  const FbmEditorHost host = {desk, note_write, note_touch};
  assert_non_null(fbm_catalog_find(id));
  desk->editor = non_null(fbm_editor_new(fbm_catalog_find(id), host, 1));
  const FbmLayout* layout = &desk->editor->layout;
  desk_resize(desk, (int)ceil(layout->natural_width * scale),
              (int)ceil(layout->natural_height * scale));
  return desk;
}

void desk_close(Desk* desk)
{
  fbm_editor_free(desk->editor);
  for (size_t i = 0; i < FBM_MAX_PORTS; ++i) {
    assert_int_equal(desk->touches[i], 0);
  }
  free(desk->pixels.pixels);
  free(desk);
}

void desk_resize(Desk* desk, int width, int height)
{
  free(desk->pixels.pixels);
  desk->pixels = (FbmRaster){non_null(calloc((size_t)width * (size_t)height, sizeof(uint32_t))),
                             width, width, height, .scale = 1.0};
  desk_event(desk, FBM_EVENT_EXPOSE, (FbmPoint){0}, false);
  desk_paint(desk);
}

uint64_t desk_paint(Desk* desk)
{
  FbmDamage damage;
  fbm_editor_paint(desk->editor, &desk->pixels, &damage);
  uint64_t hash = 0;
  for (int i = 0; i < desk->pixels.width * desk->pixels.height; ++i) {
    hash = hash * 31 + desk->pixels.pixels[i];
  }
  return hash;
}

void desk_follow(Desk* desk, const FbmInstance* instance)
{
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    if (instance->ports[i].type == FBM_HOST_CONTROL) {
      fbm_editor_receive(desk->editor, i, *(const float*)instance->ports[i].buffer);
    }
  }
}

void desk_receive(Desk* desk, const char* symbol, float value)
{
  fbm_editor_receive(desk->editor, desk_widget(desk, symbol)->index, value);
}

const FbmWidget* desk_widget(const Desk* desk, const char* symbol)
{
  const FbmLayout* layout = &desk->editor->layout;
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    const FbmWidget* widget = &layout->widgets[i];
    if (strcmp(widget->port ? widget->port->symbol : "", symbol) == 0) {
      return widget;
    }
  }
  fail_msg("no widget for %s", symbol);
  abort();
}

static void handle(Desk* desk, FbmEvent event)
{
  const double scale = desk->editor->scale;
  event.point = (FbmPoint){event.point.x * scale, event.point.y * scale};
  event.seconds = desk->seconds += 0.1;
  fbm_editor_handle(desk->editor, event);
}

void desk_event(Desk* desk, FbmEventType type, FbmPoint point, bool shift)
{
  handle(desk, (FbmEvent){.type = type, .point = point, .shift = shift});
}

void desk_click(Desk* desk, FbmPoint point)
{
  desk_event(desk, FBM_EVENT_PRESS, point, false);
  desk_event(desk, FBM_EVENT_RELEASE, point, false);
}

void desk_drag(Desk* desk, const char* symbol, FbmPoint move, bool shift)
{
  const FbmPoint from = fbm_box_centre(desk_widget(desk, symbol)->box);
  const FbmPoint to = {from.x + move.x, from.y + move.y};
  desk_event(desk, FBM_EVENT_PRESS, from, shift);
  desk_event(desk, FBM_EVENT_MOVE, to, shift);
  desk_event(desk, FBM_EVENT_RELEASE, to, shift);
}

void desk_scroll(Desk* desk, const char* symbol, int steps)
{
  handle(desk, (FbmEvent){FBM_EVENT_SCROLL, fbm_box_centre(desk_widget(desk, symbol)->box),
                          .steps = steps});
}

void desk_type(Desk* desk, const char* symbol, const char* keys)
{
  desk_click(desk, fbm_box_centre(fbm_value_box(desk_widget(desk, symbol))));
  for (; *keys; ++keys) {
    handle(desk, (FbmEvent){.type = FBM_EVENT_KEY, .key = *keys});
  }
}
