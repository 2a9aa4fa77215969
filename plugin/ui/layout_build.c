#include "ui/layout_build.h"

#include "ui/values.h"

#include <string.h>

enum {
  MAX_LISTED = 5
};

// The controls that every plugin has stand in the title bar.
static const struct {
  FbmWidgetKind kind;
  const char* symbol;
} title_bar[] = {{FBM_WIDGET_POWER, "enabled"},
                 {FBM_WIDGET_SEED, "seed"},
                 {FBM_WIDGET_DIE, "reseed"},
                 {FBM_WIDGET_PIN, "seed_used"},
                 {FBM_WIDGET_TOGGLE_BUTTON, "timeline"}};

enum {
  TITLE_BAR_COUNT = sizeof(title_bar) / sizeof(title_bar[0])
};

static bool needs_panel(const FbmPort* port)
{
  for (size_t i = 0; i < TITLE_BAR_COUNT; ++i) {
    if (strcmp(port->symbol, title_bar[i].symbol) == 0) {
      return false;
    }
  }
  return port->kind == FBM_CONTROL_IN;
}

static const char* group_of(const FbmPort* port)
{
  return port->group ? port->group : "";
}

static FbmWidgetKind kind_of(const FbmPort* port)
{
  if (port->choices) {
    return fbm_choice_count(port) <= MAX_LISTED ? FBM_WIDGET_LIST : FBM_WIDGET_MENU;
  }
  if (port->flags & (FBM_TOGGLE | FBM_TRIGGER)) {
    return FBM_WIDGET_SWITCH;
  }
  return strcmp(port->symbol, "hurst") == 0 ? FBM_WIDGET_HURST : FBM_WIDGET_KNOB;
}

// "Grain rate" under "Grains" is "Rate", and "Min 2" under "Lane 2" is "Min".
static FbmLabel short_name(const FbmPort* port)
{
  const char* group = group_of(port);
  const size_t word = strcspn(port->name, " ");
  const bool repeats = port->name[word] == ' ' && strncmp(port->name, group, word) == 0;
  FbmLabel name = fbm_label_join(repeats ? port->name + word + 1 : port->name, "");
  if (name.text[0] >= 'a' && name.text[0] <= 'z') {
    name.text[0] = (char)(name.text[0] - 'a' + 'A');
  }
  char* ending = strrchr(name.text, ' ');
  const char* groups_ending = strrchr(group, ' ');
  if (ending && groups_ending && strcmp(ending, groups_ending) == 0) {
    *ending = '\0';
  }
  return name;
}

static void add_widget(FbmLayout* layout, FbmWidgetKind kind, const FbmPlugin* plugin,
                       int32_t index)
{
  FbmWidget* widget = &layout->widgets[layout->widget_count++];
  widget->kind = kind;
  if (index != FBM_NO_PORT) {
    widget->index = (uint32_t)index;
    widget->port = &plugin->ports[index];
    widget->name = short_name(widget->port);
  }
}

static void add_panel(FbmLayout* layout, const FbmPlugin* plugin, const char* title)
{
  for (uint32_t i = 0; i < layout->panel_count; ++i) {
    if (strcmp(layout->panels[i].title, title) == 0) {
      return;
    }
  }
  const uint32_t first = layout->widget_count;
  // Choices come first, since they decide what the knobs after them mean.
  for (int listed = 1; listed >= 0; --listed) {
    for (uint32_t i = 0; i < plugin->port_count; ++i) {
      const FbmPort* port = &plugin->ports[i];
      if (needs_panel(port) && strcmp(group_of(port), title) == 0 &&
          (kind_of(port) == FBM_WIDGET_LIST) == listed) {
        add_widget(layout, kind_of(port), plugin, (int32_t)i);
      }
    }
  }
  layout->panels[layout->panel_count++] = (FbmPanel){
      .title = title, .first_widget = first, .widget_count = layout->widget_count - first};
}

// "Filter envelope" has "Filter" before it.
static void add_family(FbmLayout* layout, const FbmPlugin* plugin, const char* title)
{
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const char* group = group_of(&plugin->ports[i]);
    if (needs_panel(&plugin->ports[i]) && strlen(group) == strcspn(title, " ") &&
        strncmp(group, title, strlen(group)) == 0) {
      add_panel(layout, plugin, group);
    }
  }
  add_panel(layout, plugin, title);
}

void fbm_layout_build(FbmLayout* layout, const FbmPlugin* plugin)
{
  add_widget(layout, FBM_WIDGET_PICTURE, plugin, FBM_NO_PORT);
  add_widget(layout, FBM_WIDGET_HINT, plugin, FBM_NO_PORT);
  for (size_t i = 0; i < TITLE_BAR_COUNT; ++i) {
    add_widget(layout, title_bar[i].kind, plugin,
               fbm_plugin_find_port(plugin, title_bar[i].symbol));
  }
  // Panels follow the table's order, but for the output's, which comes last.
  for (int output = 0; output <= 1; ++output) {
    for (uint32_t i = 0; i < plugin->port_count; ++i) {
      const FbmPort* port = &plugin->ports[i];
      if (needs_panel(port) && (strcmp(group_of(port), "Output") == 0) == output) {
        add_family(layout, plugin, group_of(port));
      }
    }
  }
}
