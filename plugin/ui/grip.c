#include "ui/grip.h"

#include "ui/values.h"

#define KNOB_TRAVEL 200.0 // from end to end
#define FINE_SHARE 0.1

bool fbm_grip_holds(const FbmGrip* grip, uint32_t port)
{
  for (uint32_t i = 0; i < grip->port_count; ++i) {
    if (grip->ports[i] == port) {
      return true;
    }
  }
  return false;
}

void fbm_grip_take(FbmEditor* editor, const FbmWidget* widget, FbmPoint point)
{
  const FbmScene* scene = &editor->scene;
  FbmGrip* grip = &editor->grip;
  *grip = (FbmGrip){.widget = widget, .point = point};
  if (widget->port) {
    grip->ports[grip->port_count++] = widget->index;
    grip->values[0] = fbm_value_place(widget->port, scene->values[widget->index]);
  }
  for (uint32_t i = 0; i < 2 && !widget->port; ++i) {
    const char* symbol = editor->picture->dragged_symbols[i];
    grip->ports[grip->port_count++] = (uint32_t)fbm_plugin_find_port(scene->plugin, symbol);
    grip->values[i] = fbm_scene_value(scene, symbol);
  }
  for (uint32_t i = 0; i < grip->port_count; ++i) {
    editor->host.touch(editor->host.data, grip->ports[i], true);
  }
}

static void turn_knob(FbmEditor* editor, FbmPoint move, bool fine)
{
  FbmGrip* grip = &editor->grip;
  grip->values[0] = fbm_clamp(grip->values[0] + (move.x - move.y) / KNOB_TRAVEL, 0.0, 1.0);
  fbm_editor_send(editor, grip->ports[0], fbm_value_at(grip->widget->port, grip->values[0], fine));
}

static void drag_picture(FbmEditor* editor, FbmPoint move, bool fine)
{
  FbmGrip* grip = &editor->grip;
  const double before[2] = {grip->values[0], grip->values[1]};
  editor->picture->drag(grip->widget->box, move, grip->values);
  for (uint32_t i = 0; i < 2; ++i) {
    const FbmPort* port = &editor->scene.plugin->ports[grip->ports[i]];
    grip->values[i] = fbm_clamp(grip->values[i], port->min, port->max);
    if (grip->values[i] != before[i]) {
      fbm_editor_send(editor, grip->ports[i], fbm_value_round(port, grip->values[i], fine));
    }
  }
}

void fbm_grip_move(FbmEditor* editor, FbmPoint point, bool fine)
{
  FbmGrip* grip = &editor->grip;
  const double share = fine ? FINE_SHARE : 1.0;
  const FbmPoint move = {(point.x - grip->point.x) * share, (point.y - grip->point.y) * share};
  grip->point = point;
  if (grip->port_count > 0 && (move.x != 0.0 || move.y != 0.0)) {
    (grip->widget->port ? turn_knob : drag_picture)(editor, move, fine);
  }
}

void fbm_grip_release(FbmEditor* editor)
{
  const FbmGrip grip = editor->grip;
  editor->grip = (FbmGrip){0};
  for (uint32_t i = 0; i < grip.port_count; ++i) {
    editor->host.touch(editor->host.data, grip.ports[i], false);
  }
}
