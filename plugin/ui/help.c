#include "ui/help.h"

#include "ui/browser.h"
#include "ui/entry.h"
#include "ui/widget_state.h"
#include "views/dimming.h"
#include "views/graphs/graph.h"

#include <stdio.h>

static FbmHelp say(const char* subject, const char* text, FbmColour colour)
{
  FbmHelp help = {.subject = subject, .colour = colour};
  snprintf(help.text, sizeof(help.text), "%s", text);
  return help;
}

static FbmHelp explain_typing(const FbmWidget* widget)
{
  if (!widget->port) {
    return say("Save", "Type a name for the preset. Enter saves it, and Escape does not.",
               FBM_COLOUR_TEXT);
  }
  FbmHelp help = {.subject = widget->port->name, .colour = FBM_COLOUR_TEXT};
  char legal[200];
  fbm_entry_describe(widget, legal, sizeof(legal));
  snprintf(help.text, sizeof(help.text), "Type %s. Enter sets it, and Escape does not.", legal);
  return help;
}

static FbmHelp explain_control(const FbmScene* scene, const FbmWidget* widget)
{
  const FbmPort* cause = fbm_dimming_cause(scene, widget->index);
  FbmHelp help = {.subject = widget->port->name, .colour = FBM_COLOUR_TEXT};
  snprintf(help.text, sizeof(help.text), "%s%s%s%s", widget->port->comment,
           cause ? "  (No effect now: see " : "", cause ? cause->name : "", cause ? ".)" : "");
  return help;
}

static FbmHelp explain_browser(const FbmEditor* editor)
{
  const bool is_hovered = editor->hovered && editor->hovered->kind == FBM_WIDGET_BROWSER;
  const FbmLibraryPreset* preset =
      is_hovered ? fbm_browser_preset(&editor->browser, editor->hovered_choice) : NULL;
  return preset && preset->description[0]
             ? say(NULL, preset->description, FBM_COLOUR_TEXT)
             : say(NULL,
                   "Click a preset to hear it, or use Up and Down. Left and Right change the bank. "
                   "Enter or a double click closes the list.",
                   FBM_COLOUR_FAINT_TEXT);
}

static FbmHelp explain_widget(const FbmEditor* editor, const FbmWidget* widget)
{
  const FbmScene* scene = &editor->remote.scene;
  if (widget->kind == FBM_WIDGET_PICTURE) {
    return say(NULL, editor->picture->explain(scene), FBM_COLOUR_TEXT);
  }
  if (widget->kind == FBM_WIDGET_GRAPH) {
    const char* group = editor->layout.panels[widget->index].title;
    return say(group, fbm_panel_graph_of(group)->help, FBM_COLOUR_TEXT);
  }
  return widget->help ? say(widget->name.text, widget->help, FBM_COLOUR_TEXT)
                      : explain_control(scene, widget);
}

FbmHelp fbm_help(const FbmEditor* editor)
{
  const FbmWidget* widget = editor->explained;
  if (widget && (widget->kind == FBM_WIDGET_HELP || widget->kind == FBM_WIDGET_BROWSER ||
                 !fbm_widget_is_shown(editor, widget))) {
    widget = NULL;
  }
  if (editor->notice.text[0]) {
    return say(NULL, editor->notice.text,
               editor->notice.is_error ? FBM_COLOUR_CORAL : FBM_COLOUR_TEXT);
  }
  if (editor->entry.widget) {
    return explain_typing(editor->entry.widget);
  }
  if (editor->browser.is_open && (!widget || widget->kind == FBM_WIDGET_PRESET)) {
    return explain_browser(editor);
  }
  if (editor->readings.fault[0] && (!widget || widget->kind == FBM_WIDGET_LEARN_STATUS)) {
    return say(NULL, editor->readings.fault, FBM_COLOUR_CORAL);
  }
  return widget
             ? explain_widget(editor, widget)
             : say(NULL,
                   "Drag or scroll a knob, with Shift for fine steps. Double-click it for the "
                   "default. Click a value to type it. After a click, Tab reaches every control.",
                   FBM_COLOUR_FAINT_TEXT);
}
