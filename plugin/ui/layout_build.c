#include "ui/layout_build.h"

#include "ui/layout_bars.h"
#include "ui/pages.h"
#include "ui/values.h"
#include "views/graphs/graph.h"

#include <stdio.h>
#include <string.h>

enum {
  MAX_LISTED = 5
};

static bool needs_panel(const FbmWindowLayout* layout, const FbmPort* port)
{
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    if (layout->widgets[i].port == port) {
      return false;
    }
  }
  return port->kind == FBM_CONTROL_IN;
}

static const char* group_of(const FbmPort* port)
{
  return port->group ? port->group : "";
}

static FbmWidgetKind kind_of(const FbmPlugin* plugin, const FbmPort* port)
{
  if (port->choices) {
    return fbm_choice_count(port) <= MAX_LISTED ? FBM_WIDGET_LIST : FBM_WIDGET_MENU;
  }
  if (port->flags & (FBM_TOGGLE | FBM_TRIGGER)) {
    return FBM_WIDGET_SWITCH;
  }
  // With a model, H only tilts the model's own motion, and so names no colour of noise.
  return strcmp(port->symbol, "hurst") == 0 && !plugin->has_model ? FBM_WIDGET_HURST
                                                                  : FBM_WIDGET_KNOB;
}

// Returns the name without the words at its start that also begin the group's title. The last word
// always stays.
static const char* past_shared_words(const char* name, const char* group)
{
  for (;;) {
    const size_t word = strcspn(name, " ");
    if (name[word] != ' ' || strncmp(name, group, word) != 0) {
      return name;
    }
    name += word + 1;
    group += strcspn(group, " ");
    group += strspn(group, " ");
  }
}

// "Grain rate" under "Grains" is "Rate", and "Min 2" under "Lane 2" is "Min".
static FbmLabel short_name(const FbmPort* port)
{
  const char* group = group_of(port);
  FbmLabel name = fbm_label_join(past_shared_words(port->name, group), "");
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

static void add_widget(FbmWindowLayout* layout, FbmWidgetKind kind, int32_t page, uint32_t index)
{
  layout->widgets[layout->widget_count++] = (FbmWidget){.kind = kind, .index = index, .page = page};
}

static void add_control(FbmWindowLayout* layout, FbmWidgetKind kind, int32_t page,
                        const FbmPlugin* plugin, uint32_t index)
{
  const FbmPort* port = &plugin->ports[index];
  layout->widgets[layout->widget_count++] = (FbmWidget){
      .kind = kind, .port = port, .index = index, .page = page, .name = short_name(port)};
}

// Makes a panel of the widgets from `first` on. Returns null if there are none.
static FbmPanel* close_panel(FbmWindowLayout* layout, const char* title, int32_t page,
                             uint32_t first)
{
  if (layout->widget_count == first) {
    return NULL;
  }
  FbmPanel* panel = &layout->panels[layout->panel_count++];
  *panel = (FbmPanel){.title = title,
                      .page = page,
                      .first_widget = first,
                      .widget_count = layout->widget_count - first};
  return panel;
}

static FbmPanel* add_panel(FbmWindowLayout* layout, const FbmPlugin* plugin, const char* title,
                           int32_t page)
{
  const uint32_t first = layout->widget_count;
  // Choices come first, since they decide what the knobs after them mean.
  for (int listed = 1; listed >= 0; --listed) {
    for (uint32_t i = 0; i < plugin->port_count; ++i) {
      const FbmPort* port = &plugin->ports[i];
      const FbmWidgetKind kind = kind_of(plugin, port);
      if (strcmp(group_of(port), title) == 0 && (kind == FBM_WIDGET_LIST) == listed &&
          needs_panel(layout, port)) {
        add_control(layout, kind, page, plugin, i);
      }
    }
  }
  return close_panel(layout, title, page, first);
}

static void add_routes(FbmWindowLayout* layout, const FbmPlugin* plugin, int32_t page)
{
  static const char* const cells[FBM_ROUTE_CELLS] = {"source", "via", "target", "amount"};
  const uint32_t first = layout->widget_count;
  for (uint32_t i = 0;; ++i) {
    char symbol[32];
    snprintf(symbol, sizeof(symbol), "mod%u_%s", i / FBM_ROUTE_CELLS + 1,
             cells[i % FBM_ROUTE_CELLS]);
    const int32_t port = fbm_plugin_find_port(plugin, symbol);
    if (port == FBM_NO_PORT) {
      break;
    }
    add_control(layout, plugin->ports[port].choices ? FBM_WIDGET_ROUTE_MENU : FBM_WIDGET_SLIDER,
                page, plugin, (uint32_t)port);
  }
  FbmPanel* panel = close_panel(layout, "Routes", page, first);
  if (panel) {
    panel->holds_routes = true;
  }
}

static void add_page(FbmWindowLayout* layout, const FbmPlugin* plugin, const FbmPage* spec)
{
  const int32_t page = (int32_t)layout->page_count++;
  if (spec->has_routes) {
    add_routes(layout, plugin, page);
  }
  for (const char* const* group = spec->groups; *group; ++group) {
    if (add_panel(layout, plugin, *group, page) && fbm_panel_graph_of(*group)) {
      add_widget(layout, FBM_WIDGET_GRAPH, page, layout->panel_count - 1);
    }
  }
}

void fbm_layout_build(FbmWindowLayout* layout, const FbmPlugin* plugin)
{
  fbm_layout_add_bars(layout, plugin);
  add_widget(layout, FBM_WIDGET_PICTURE, 0, 0);
  add_widget(layout, FBM_WIDGET_BROWSER, FBM_BROWSER_PAGE, 0);
  add_widget(layout, FBM_WIDGET_HELP, FBM_OUTSIDE_PAGES, 0);
  for (const FbmPage* page = fbm_pages_of(plugin); page->name; ++page) {
    add_page(layout, plugin, page);
  }
  // The other panels follow the table's order, but for the output's, which comes last.
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (needs_panel(layout, port) && strcmp(group_of(port), "Output") != 0) {
      add_panel(layout, plugin, group_of(port), FBM_EVERY_PAGE);
    }
  }
  add_panel(layout, plugin, "Output", FBM_EVERY_PAGE);
}
