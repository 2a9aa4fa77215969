#include "ui/layout_bars.h"

#include "ui/pages.h"

#define TITLE_BAR_Y 10.0
#define TOOLBAR_Y 44.0
#define SQUARE 26.0 // the height of every widget in a bar
#define TAB_WIDTH 92.0
#define NEAR 4.0F // the gap before a widget that belongs with the last
#define APART 16.0F

typedef struct {
  FbmWidgetKind kind;
  float gap;
  double width;
  const char* symbol; // of its port, or null. A plugin that lacks the port lacks the widget
  const char* name;
  const char* help;
  uint32_t index;
} Item;

// clang-format off
static const Item power[] = {{FBM_WIDGET_POWER, 0, SQUARE, "enabled", .name = "Enabled"}};

static const Item upgrade[] = {
    {FBM_WIDGET_UPGRADE, 0, 200, NULL, "Upgrade",
     .help = "These settings are from an earlier release, and keep its sound. Click for the present one; Undo goes back."},
};

static const Item meter[] = {
    {FBM_WIDGET_METER, APART, 190, NULL, "Output",
     .help = "How many voices sound, and the output's peak from -60 to 0 dBFS. The end turns red above that."},
};

static const Item seeds[] = {
    {FBM_WIDGET_SEED, APART, 136, "seed", .name = "Seed"},
    {FBM_WIDGET_DIE, NEAR, SQUARE, "reseed", "Roll",
     .help = "Draws a new seed: another sound of the same kind. Use it on a duplicated track."},
    {FBM_WIDGET_PIN, NEAR, SQUARE, "seed_used", "Pin",
     .help = "Keeps the seed in use, so that a preset has it too. Click again for the automatic seed."},
    {FBM_WIDGET_TOGGLE_BUTTON, APART, 76, "timeline", .name = "Timeline"},
};

static const Item tools[] = {
    {FBM_WIDGET_PREVIOUS, 0, SQUARE, NULL, "Previous", .help = "Loads the preset before this one."},
    {FBM_WIDGET_NEXT, NEAR, SQUARE, NULL, "Next", .help = "Loads the preset after this one."},
    {FBM_WIDGET_PRESET, NEAR, 236, NULL, "Preset",
     .help = "Click for the list. A star shows that the settings have changed since it was loaded."},
    {FBM_WIDGET_SAVE, NEAR, 48, NULL, "Save",
     .help = "Saves the settings as a preset of your own, which hosts and fbm-render list too."},
    {FBM_WIDGET_UNDO, APART, SQUARE, NULL, "Undo",
     .help = "Takes back the last change that was made in this window. Ctrl+Z."},
    {FBM_WIDGET_REDO, NEAR, SQUARE, NULL, "Redo", .help = "Makes it again. Ctrl+Shift+Z or Ctrl+Y."},
    {FBM_WIDGET_SLOT, APART, SQUARE, NULL, "A", "The first of two sets of settings to compare.", 0},
    {FBM_WIDGET_SLOT, NEAR, SQUARE, NULL, "B",
     "The second of two sets of settings to compare. It starts as a copy of A.", 1},
    {FBM_WIDGET_COPY, NEAR, 48, NULL, "Copy", .help = "Copies the settings that you hear to the other of A and B."},
};

static const Item learning[] = {
    {FBM_WIDGET_LEARN_STATUS, 0, 190, "status", .name = "Status"},
    {FBM_WIDGET_TOGGLE_BUTTON, NEAR, 60, "learn", .name = "Learn"},
};

static const Item open_file[] = {
    {FBM_WIDGET_OPEN, NEAR, 60, NULL, "Open\u2026",
     .help = "Learns a sound file. You can also drop one on this window."},
};
// clang-format on

#define ITEMS(items) items, sizeof(items) / sizeof(Item)

/// Half of a bar, while it is being filled from left to right.
typedef struct {
  FbmWindowLayout* layout;
  const FbmPlugin* plugin;
  uint32_t first_widget;
  FbmPoint pen;
} Run;

static Run begin(FbmWindowLayout* layout, const FbmPlugin* plugin, double y)
{
  return (Run){layout, plugin, layout->widget_count, {FBM_MARGIN, y}};
}

static void add(Run* run, const Item* items, size_t count)
{
  for (const Item* item = items; item < items + count; ++item) {
    const int32_t port = item->symbol ? fbm_plugin_find_port(run->plugin, item->symbol) : 0;
    if (port == FBM_NO_PORT) {
      continue;
    }
    run->layout->widgets[run->layout->widget_count++] =
        (FbmWidget){.kind = item->kind,
                    .port = item->symbol ? &run->plugin->ports[port] : NULL,
                    .index = item->symbol ? (uint32_t)port : item->index,
                    .page = FBM_OUTSIDE_PAGES,
                    .name = fbm_label_join(item->name, ""),
                    .help = item->help,
                    .box = {run->pen.x + (double)item->gap, run->pen.y, item->width, SQUARE}};
    run->pen.x += (double)item->gap + item->width;
  }
}

static void align_right(const Run* run)
{
  for (uint32_t i = run->first_widget; i < run->layout->widget_count; ++i) {
    FbmWidget* widget = &run->layout->widgets[i];
    widget->from_right = run->pen.x + FBM_MARGIN - widget->box.x;
  }
}

void fbm_layout_add_bars(FbmWindowLayout* layout, const FbmPlugin* plugin)
{
  Run run = begin(layout, plugin, TITLE_BAR_Y);
  add(&run, ITEMS(power));
  layout->title = (FbmBox){run.pen.x + 10.0, TITLE_BAR_Y, 340.0, SQUARE};

  run = begin(layout, plugin, TITLE_BAR_Y);
  add(&run, ITEMS(upgrade));
  if (fbm_plugin_find_port(plugin, "voices") != FBM_NO_PORT) {
    add(&run, ITEMS(meter));
  }
  add(&run, ITEMS(seeds));
  align_right(&run);

  run = begin(layout, plugin, TOOLBAR_Y);
  add(&run, ITEMS(tools));

  run = begin(layout, plugin, TOOLBAR_Y);
  const FbmPage* pages = fbm_pages_of(plugin);
  for (uint32_t i = 0; pages[i].name; ++i) {
    add(&run, &(Item){FBM_WIDGET_TAB, NEAR, TAB_WIDTH, NULL, pages[i].name, pages[i].help, i}, 1);
  }
  add(&run, ITEMS(learning));
  if (plugin->learns) {
    add(&run, ITEMS(open_file));
  }
  align_right(&run);
}
