#include "ui/input.h"

#include "ui/actions.h"
#include "ui/keyboard.h"
#include "ui/pointer.h"

static bool expects_keys(const FbmEditor* editor)
{
  return editor->entry.widget || editor->menu || editor->browser.is_open || editor->focus_is_shown;
}

// A click takes the keyboard, and the host gets it back when the pointer leaves. The release takes
// it too, since a window manager may answer the press by giving it to the host's window.
static void follow_pointer(FbmEditor* editor, FbmEvent event)
{
  if (event.type == FBM_EVENT_PRESS || event.type == FBM_EVENT_RELEASE) {
    editor->wants_keys = true;
  } else if (event.type == FBM_EVENT_LEAVE && !editor->drag.widget && !expects_keys(editor)) {
    editor->wants_keys = false;
  }
}

bool fbm_editor_handle(FbmEditor* editor, FbmEvent event)
{
  bool used = true;
  event.point = (FbmPoint){event.point.x / editor->scale, event.point.y / editor->scale};
  switch (event.type) {
  case FBM_EVENT_EXPOSE:
    editor->painted.frame = 0;
    break;
  case FBM_EVENT_KEY:
    used = fbm_keyboard_handle(editor, event);
    editor->wants_keys |= used && expects_keys(editor);
    break;
  case FBM_EVENT_FOCUS_LOST:
    editor->wants_keys = editor->focus_is_shown = false;
    break;
  case FBM_EVENT_FILE_OVER:
  case FBM_EVENT_FILE_AWAY:
    fbm_editor_notify(editor, false, "%s",
                      event.type == FBM_EVENT_FILE_OVER ? "Let go to learn this file." : "");
    break;
  case FBM_EVENT_DROP:
    fbm_editor_drop(editor, event.text);
    break;
  default:
    fbm_pointer_handle(editor, event);
    follow_pointer(editor, event);
  }
  if (editor->wants_file && (event.type == FBM_EVENT_RELEASE || event.type == FBM_EVENT_KEY)) {
    editor->wants_keys = false; // the host's dialog needs them
  }
  fbm_editor_commit(editor);
  return used;
}
