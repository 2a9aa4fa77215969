// The list of presets.
#include "ui/draw/widget_draw.h"

#include "ui/browser_parts.h"
#include "ui/widget_state.h"

#include <stdio.h>
#include <string.h>

#define NAME_WIDTH 170.0
#define BANK_WIDTH 84.0

static void draw_words(cairo_t* cr, FbmBox box, const char* text, FbmColour colour, FbmAlign align)
{
  fbm_draw_cut_text(cr, fbm_box_inset(box, 8.0, 0.0), text,
                    (FbmTextStyle){FBM_TEXT_SIZE, colour, align, false}, false);
}

static void draw_highlight(const FbmWidgetDraw* draw, FbmBox line, bool chosen, bool pointed_at)
{
  if (chosen || pointed_at) {
    const FbmColour plain = pointed_at ? FBM_COLOUR_RAISED : FBM_COLOUR_PANEL;
    fbm_draw_box(draw->cr, line, 4.0, fbm_colour_mix(plain, draw->accent, chosen * 0.22));
  }
}

static bool is_hovered(const FbmWidgetDraw* draw, size_t choice)
{
  return draw->hovered && draw->editor->hovered_choice == (int32_t)choice;
}

static void draw_banks(const FbmWidgetDraw* draw, const FbmBrowserParts* parts)
{
  const FbmBrowser* browser = &draw->editor->browser;
  fbm_draw_text(draw->cr,
                (FbmBox){parts->banks.x + 8.0, parts->words.y, 100.0, parts->words.height}, "Banks",
                (FbmTextStyle){FBM_TEXT_SIZE, FBM_COLOUR_FAINT_TEXT, FBM_ALIGN_LEFT, true});
  for (size_t i = 0; i < browser->filter.bank_count && i < parts->row_count; ++i) {
    const FbmPresetBank* bank = &browser->filter.banks[i];
    FbmBox line = fbm_browser_line(parts->banks, i);
    draw_highlight(draw, line, i == browser->bank, is_hovered(draw, i));
    draw_words(draw->cr, line, fbm_label_number((double)bank->match_count, 0, NULL).text,
               FBM_COLOUR_FAINT_TEXT, FBM_ALIGN_RIGHT);
    line.width -= 32.0;
    draw_words(draw->cr, line, bank->name,
               bank->match_count ? FBM_COLOUR_BRIGHT : FBM_COLOUR_FAINT_TEXT, FBM_ALIGN_LEFT);
  }
}

static void draw_rows(const FbmWidgetDraw* draw, const FbmBrowserParts* parts)
{
  const FbmBrowser* browser = &draw->editor->browser;
  const FbmLibraryPreset* present = fbm_editor_preset(draw->editor);
  const char* last_bank = "";
  for (size_t i = 0; i < parts->row_count && browser->first_row + i < browser->filter.row_count;
       ++i) {
    const size_t row = browser->first_row + i;
    const FbmLibraryPreset* preset = browser->filter.rows[row];
    const FbmBox line = fbm_browser_line(parts->rows, i);
    const FbmBox name = {line.x + BANK_WIDTH, line.y, NAME_WIDTH, line.height};
    draw_highlight(draw, line, preset == present,
                   is_hovered(draw, FBM_MAX_BANKS + row) || (browser->just_typed && row == 0));
    if (strcmp(preset->bank, last_bank) != 0) {
      draw_words(draw->cr, (FbmBox){line.x, line.y, BANK_WIDTH + 8.0, line.height}, preset->bank,
                 draw->accent, FBM_ALIGN_LEFT);
    }
    last_bank = preset->bank;
    draw_words(draw->cr, name, preset->name, FBM_COLOUR_BRIGHT, FBM_ALIGN_LEFT);
    draw_words(
        draw->cr,
        (FbmBox){fbm_box_right(name), line.y, line.width - BANK_WIDTH - NAME_WIDTH, line.height},
        preset->description, FBM_COLOUR_FAINT_TEXT, FBM_ALIGN_LEFT);
  }
  if (browser->filter.row_count == 0) {
    draw_words(draw->cr, fbm_browser_line(parts->rows, 0), "No preset matches.",
               FBM_COLOUR_FAINT_TEXT, FBM_ALIGN_LEFT);
  }
}

static void draw_scrollbar(const FbmWidgetDraw* draw, const FbmBrowserParts* parts)
{
  const FbmBrowser* browser = &draw->editor->browser;
  const double rows = (double)browser->filter.row_count;
  const double hidden = rows - (double)parts->row_count;
  if (hidden > 0.0) {
    FbmBox thumb = fbm_box_inset(parts->scrollbar, 3.0, 0.0);
    fbm_draw_box(draw->cr, thumb, 3.0, FBM_COLOUR_WINDOW);
    const double height = fmax(thumb.height * (double)parts->row_count / rows, 20.0);
    thumb.y += (thumb.height - height) * fmin((double)browser->first_row / hidden, 1.0);
    thumb.height = height;
    fbm_draw_box(draw->cr, thumb, 3.0, FBM_COLOUR_FAINT_TEXT);
  }
}

static void draw_skipped(const FbmWidgetDraw* draw, FbmBox box)
{
  const FbmLibrary* library = &draw->editor->library;
  char note[sizeof(library->first_skipped) + 80];
  if (library->skipped_count == 1) {
    snprintf(note, sizeof(note), "Skipped the preset in %s.", library->first_skipped);
  } else {
    snprintf(note, sizeof(note), "Skipped %zu presets, among them that in %s.",
             library->skipped_count, library->first_skipped);
  }
  if (library->skipped_count > 0) {
    draw_words(draw->cr, box, note, FBM_COLOUR_CORAL, FBM_ALIGN_LEFT);
  }
}

void fbm_widget_draw_browser(const FbmWidgetDraw* draw)
{
  const FbmTextField* words = &draw->editor->browser.words;
  const FbmBrowserParts parts = fbm_browser_parts(draw->widget->box);
  fbm_draw_box(draw->cr, draw->widget->box, 7.0, FBM_COLOUR_PANEL);
  fbm_widget_draw_field(draw, parts.words, words, FBM_ALIGN_LEFT);
  if (!words->text[0]) {
    draw_words(draw->cr, fbm_box_inset(parts.words, 7.0, 0.0),
               "Type to filter by name, bank or description", FBM_COLOUR_FAINT_TEXT,
               FBM_ALIGN_LEFT);
  }
  draw_banks(draw, &parts);
  draw_rows(draw, &parts);
  draw_scrollbar(draw, &parts);
  draw_skipped(draw, parts.footer);
}
