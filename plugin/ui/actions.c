#include "ui/actions.h"

#include "ui/browser.h"
#include "ui/entry.h"
#include "ui/parts.h"
#include "ui/preset_actions.h"
#include "ui/values.h"
#include "ui/widget_state.h"

#define JOINED_STEP_SECONDS 1.0

// A pinned seed is a control, and the automatic one is in the plugin's state.
static void roll_die(FbmEditor* editor)
{
  FbmRemote* remote = &editor->remote;
  const uint32_t port = fbm_layout_find(&editor->layout, FBM_WIDGET_SEED)->index;
  const bool pinned = remote->scene.values[port] > 0.0F;
  const int32_t automatic = remote->numbers[FBM_NUMBER_SEED];
  const uint32_t seed =
      pinned || automatic == FBM_ABSENT ? fbm_scene_seed(&remote->scene) : (uint32_t)automatic;
  editor->entropy = fbm_random_bits(editor->entropy, 0);
  const uint64_t other = 1 + (seed + editor->entropy % (FBM_MAX_SEED - 1)) % FBM_MAX_SEED;
  if (pinned) {
    fbm_remote_set(remote, port, (float)other);
  } else {
    fbm_remote_set_number(remote, FBM_NUMBER_SEED, (int32_t)other);
  }
}

static void toggle_pin(FbmEditor* editor)
{
  const FbmScene* scene = &editor->remote.scene;
  const uint32_t port = fbm_layout_find(&editor->layout, FBM_WIDGET_SEED)->index;
  fbm_remote_set(&editor->remote, port,
                 scene->values[port] > 0.0F ? 0.0F : (float)fbm_scene_seed(scene));
}

static void step_preset(FbmEditor* editor, int direction)
{
  if (editor->browser.is_open) {
    fbm_browser_step(editor, direction);
  } else {
    fbm_editor_step_preset(editor, direction);
  }
}

static void open_menu(FbmEditor* editor, const FbmWidget* widget)
{
  const float value = editor->remote.scene.values[widget->index];
  editor->menu = editor->hovered = widget;
  editor->hovered_choice =
      (int32_t)(fbm_port_nearest_choice(widget->port, value) - widget->port->choices);
}

void fbm_editor_ask_for_file(FbmEditor* editor)
{
  const FbmEditorHost* host = &editor->remote.host;
  if (!editor->wants_file || editor->wants_keys) {
    return;
  }
  editor->wants_file = false;
  if (!host->ask_for_file(host->data)) {
    fbm_editor_notify(editor, true,
                      "This host opens no file dialog for a plugin's window. Drop a file here, or "
                      "choose Recording among the host's own controls.");
  }
}

static void activate_in_toolbar(FbmEditor* editor, const FbmWidget* widget)
{
  switch (widget->kind) {
  case FBM_WIDGET_PREVIOUS:
  case FBM_WIDGET_NEXT:
    step_preset(editor, widget->kind == FBM_WIDGET_NEXT ? 1 : -1);
    break;
  case FBM_WIDGET_PRESET:
    if (editor->browser.is_open) {
      editor->browser.is_open = false;
    } else {
      fbm_browser_open(editor);
    }
    break;
  case FBM_WIDGET_SAVE:
    editor->browser.is_open = false;
    fbm_entry_begin(editor, fbm_layout_find(&editor->layout, FBM_WIDGET_PRESET));
    break;
  case FBM_WIDGET_UNDO:
    fbm_undo(&editor->history, &editor->remote);
    break;
  case FBM_WIDGET_REDO:
    fbm_redo(&editor->history, &editor->remote);
    break;
  case FBM_WIDGET_SLOT:
    fbm_slot_select(&editor->history, &editor->remote, widget->index);
    break;
  case FBM_WIDGET_COPY:
    fbm_slot_copy(&editor->history, &editor->remote);
    fbm_editor_notify(editor, false, "Copied to %s.", editor->history.slot == 0 ? "B" : "A");
    break;
  case FBM_WIDGET_TAB:
    editor->browser.is_open = false;
    editor->page = (int32_t)widget->index;
    break;
  case FBM_WIDGET_OPEN:
    editor->wants_file = true;
    break;
  default:
    break;
  }
}

void fbm_widget_activate(FbmEditor* editor, const FbmWidget* widget)
{
  editor->last_stepped = NULL;
  switch (widget->kind) {
  case FBM_WIDGET_MENU:
  case FBM_WIDGET_ROUTE_MENU:
    open_menu(editor, widget);
    break;
  case FBM_WIDGET_SWITCH:
  case FBM_WIDGET_POWER:
  case FBM_WIDGET_TOGGLE_BUTTON:
    fbm_remote_set(&editor->remote, widget->index,
                   1.0F - editor->remote.scene.values[widget->index]);
    break;
  case FBM_WIDGET_UPGRADE:
    fbm_remote_set_number(&editor->remote, FBM_NUMBER_SOUND_VERSION, FBM_SOUND_VERSION);
    break;
  case FBM_WIDGET_DIE:
    roll_die(editor);
    break;
  case FBM_WIDGET_PIN:
    toggle_pin(editor);
    break;
  default:
    activate_in_toolbar(editor, widget);
  }
}

void fbm_widget_step(FbmEditor* editor, const FbmWidget* widget, int steps, bool fine)
{
  if (widget->kind == FBM_WIDGET_PRESET) {
    step_preset(editor, steps > 0 ? -1 : 1);
  }
  if (!fbm_widget_is_steppable(widget)) {
    return;
  }
  const FbmScene* scene = &editor->remote.scene;
  const float value =
      widget->kind == FBM_WIDGET_SEED ? (float)fbm_scene_seed(scene) : scene->values[widget->index];
  const bool extend =
      editor->last_stepped == widget && editor->since_step_seconds < JOINED_STEP_SECONDS;
  // Choices are listed downward, so a step up leads to the one before.
  fbm_remote_set(&editor->remote, widget->index,
                 fbm_value_step(widget->port, value, widget->port->choices ? -steps : steps, fine));
  if (fbm_undo_commit(&editor->history, &editor->remote, extend)) {
    editor->last_stepped = widget;
    editor->since_step_seconds = 0.0;
  }
}

void fbm_widget_choose(FbmEditor* editor, const FbmWidget* widget)
{
  if (editor->hovered_choice != FBM_NO_CHOICE) {
    fbm_remote_set(&editor->remote, widget->index,
                   widget->port->choices[editor->hovered_choice].value);
  }
}

void fbm_editor_drop(FbmEditor* editor, const char* path)
{
  if (!editor->remote.scene.plugin->learns) {
    return;
  }
  if (path) {
    editor->notice.text[0] = '\0';
    editor->remote.host.learn_file(editor->remote.host.data, path);
  } else {
    fbm_editor_notify(editor, true,
                      "Cannot learn what was dropped: it is not a file on this computer.");
  }
}
