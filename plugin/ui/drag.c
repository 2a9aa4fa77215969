#include "ui/drag.h"

#include "ui/values.h"

#define KNOB_TRAVEL 200.0 // from end to end
#define FINE_SHARE 0.1

void fbm_drag_begin(FbmEditor* editor, const FbmWidget* widget, FbmPoint point)
{
  const FbmScene* scene = &editor->remote.scene;
  FbmDrag* drag = &editor->drag;
  *drag = (FbmDrag){.widget = widget, .point = point};
  if (widget->port) {
    drag->ports[drag->port_count++] = widget->index;
    drag->values[0] = fbm_value_position(widget->port, scene->values[widget->index]);
  }
  for (uint32_t i = 0; i < 2 && widget->kind == FBM_WIDGET_PICTURE; ++i) {
    const char* symbol = editor->picture->dragged_symbols[i];
    drag->ports[drag->port_count++] = (uint32_t)fbm_plugin_find_port(scene->plugin, symbol);
    drag->values[i] = fbm_scene_value(scene, symbol);
  }
  for (uint32_t i = 0; i < drag->port_count; ++i) {
    fbm_remote_hold(&editor->remote, drag->ports[i]);
  }
}

static void turn_knob(FbmEditor* editor, FbmPoint move, bool fine)
{
  FbmDrag* drag = &editor->drag;
  drag->values[0] = fbm_clamp(drag->values[0] + (move.x - move.y) / KNOB_TRAVEL, 0.0, 1.0);
  fbm_remote_set(&editor->remote, drag->ports[0],
                 fbm_value_at(drag->widget->port, drag->values[0], fine));
}

static void drag_picture(FbmEditor* editor, FbmPoint move, bool fine)
{
  FbmDrag* drag = &editor->drag;
  const double before[2] = {drag->values[0], drag->values[1]};
  editor->picture->drag(drag->widget->box, move, drag->values);
  for (uint32_t i = 0; i < 2; ++i) {
    const FbmPort* port = &editor->remote.scene.plugin->ports[drag->ports[i]];
    drag->values[i] = fbm_clamp(drag->values[i], port->min, port->max);
    if (drag->values[i] != before[i]) {
      fbm_remote_set(&editor->remote, drag->ports[i], fbm_value_round(port, drag->values[i], fine));
    }
  }
}

void fbm_drag_move(FbmEditor* editor, FbmPoint point, bool fine)
{
  FbmDrag* drag = &editor->drag;
  const double share = fine ? FINE_SHARE : 1.0;
  const FbmPoint move = {(point.x - drag->point.x) * share, (point.y - drag->point.y) * share};
  drag->point = point;
  if (drag->port_count > 0 && (move.x != 0.0 || move.y != 0.0)) {
    (drag->widget->port ? turn_knob : drag_picture)(editor, move, fine);
  }
}

void fbm_drag_reset(FbmEditor* editor)
{
  for (uint32_t i = 0; i < editor->drag.port_count; ++i) {
    const uint32_t port = editor->drag.ports[i];
    fbm_remote_set(&editor->remote, port, editor->remote.scene.plugin->ports[port].initial);
  }
}

void fbm_drag_end(FbmEditor* editor)
{
  editor->drag = (FbmDrag){0};
  fbm_remote_release_all(&editor->remote);
  fbm_editor_commit(editor);
}
