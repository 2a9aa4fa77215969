#include "ui/draw/background.h"

#include "ui/draw/widget_draw.h"

#include <string.h>

static void draw_panel_title(cairo_t* cr, double x, double y, const char* title)
{
  fbm_draw_text(
      cr, (FbmBox){x + 10.0, y + 1.0, 200.0, FBM_PANEL_TITLE_HEIGHT}, title,
      (FbmTextStyle){.size = FBM_TEXT_SIZE, .colour = FBM_COLOUR_FAINT_TEXT, .bold = true});
}

// A route reads "1  source x via -> target  amount", under a heading for each cell.
static void draw_route_labels(cairo_t* cr, const FbmWindowLayout* layout, const FbmPanel* panel)
{
  static const char* const headings[FBM_ROUTE_CELLS] = {"Source", "Via", "Target", "Amount"};
  static const char* const signs[FBM_ROUTE_CELLS] = {"", "\u00D7", "\u2192", ""};
  const FbmWidget* cells = &layout->widgets[panel->first_widget];
  for (uint32_t i = 0; i < panel->widget_count; ++i) {
    const FbmBox box = cells[i].box;
    const uint32_t cell = i % FBM_ROUTE_CELLS;
    const uint32_t route = i / FBM_ROUTE_CELLS + 1;
    fbm_draw_text(cr, (FbmBox){box.x - 20.0, box.y, 20.0, box.height},
                  cell == 0 ? fbm_label_number(route, 0, NULL).text : signs[cell],
                  (FbmTextStyle){FBM_TEXT_SIZE, FBM_COLOUR_FAINT_TEXT, FBM_ALIGN_CENTRE, false});
    if (box.y == cells[0].box.y) {
      draw_panel_title(cr, box.x - 4.0, panel->box.y, headings[cell]);
    }
  }
}

void fbm_draw_background(const FbmEditor* editor, cairo_t* cr)
{
  const FbmWindowLayout* layout = &editor->layout;
  const char* name = editor->remote.scene.plugin->name;
  fbm_draw_colour(cr, FBM_COLOUR_WINDOW, 1.0);
  cairo_paint(cr);
  FbmBox title = layout->title;
  title.x +=
      fbm_draw_text(cr, title, "fBm", (FbmTextStyle){17.0, editor->picture->accent, 0, true});
  fbm_draw_text(cr, title, name + strcspn(name, " "),
                (FbmTextStyle){.size = 17.0, .colour = FBM_COLOUR_BRIGHT});
  for (const FbmPanel* panel = layout->panels; panel < layout->panels + layout->panel_count;
       ++panel) {
    if (!fbm_page_shows(fbm_editor_page(editor), panel->page)) {
      continue;
    }
    fbm_draw_box(cr, panel->box, 7.0, FBM_COLOUR_PANEL);
    if (panel->holds_routes) {
      draw_route_labels(cr, layout, panel);
    } else {
      draw_panel_title(cr, panel->box.x, panel->box.y, panel->title);
    }
  }
}
