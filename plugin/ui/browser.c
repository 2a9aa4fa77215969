#include "ui/browser.h"

#include "ui/browser_parts.h"
#include "ui/parts.h"
#include "ui/preset_actions.h"

static FbmBrowserParts parts_of(const FbmEditor* editor)
{
  return fbm_browser_parts(fbm_layout_find(&editor->layout, FBM_WIDGET_BROWSER)->box);
}

static void scroll_to(FbmEditor* editor, double first_row)
{
  const double hidden =
      (double)editor->browser.filter.row_count - (double)parts_of(editor).row_count;
  editor->browser.first_row = (size_t)fbm_clamp(round(first_row), 0.0, fmax(hidden, 0.0));
}

// Returns -1 if the present preset is not among the rows.
static double present_row(const FbmEditor* editor)
{
  const FbmPresetFilter* filter = &editor->browser.filter;
  const FbmLibraryPreset* present = fbm_editor_preset(editor);
  for (size_t row = 0; row < filter->row_count; ++row) {
    if (filter->rows[row] == present) {
      return (double)row;
    }
  }
  return -1.0;
}

static void update_rows(FbmEditor* editor)
{
  FbmBrowser* browser = &editor->browser;
  fbm_preset_filter_update(&browser->filter, &editor->library, browser->bank, browser->words.text);
  browser->just_typed = browser->words.text[0] != '\0';
  editor->hovered_choice = FBM_NO_CHOICE;
  scroll_to(editor, browser->just_typed
                        ? 0.0
                        : present_row(editor) - (double)parts_of(editor).row_count / 2.0);
}

void fbm_browser_open(FbmEditor* editor)
{
  fbm_library_refresh(&editor->library);
  editor->browser = (FbmBrowser){.is_open = true, .filter = editor->browser.filter};
  update_rows(editor);
}

int32_t fbm_browser_choice_at(const FbmEditor* editor, FbmPoint point)
{
  const FbmBrowser* browser = &editor->browser;
  const FbmBrowserParts parts = parts_of(editor);
  const size_t line = (size_t)fmax((point.y - parts.rows.y) / FBM_BROWSER_LINE_HEIGHT, 0.0);
  if (fbm_box_holds(parts.banks, point) && line < browser->filter.bank_count) {
    return (int32_t)line;
  }
  if (fbm_box_holds(parts.rows, point) && browser->first_row + line < browser->filter.row_count) {
    return FBM_MAX_BANKS + (int32_t)(browser->first_row + line);
  }
  return FBM_NO_CHOICE;
}

const FbmLibraryPreset* fbm_browser_preset(const FbmBrowser* browser, int32_t choice)
{
  const bool is_row =
      choice >= FBM_MAX_BANKS && (size_t)(choice - FBM_MAX_BANKS) < browser->filter.row_count;
  return is_row ? browser->filter.rows[choice - FBM_MAX_BANKS] : NULL;
}

void fbm_browser_drag_scrollbar(FbmEditor* editor, FbmPoint point)
{
  const FbmBrowserParts parts = parts_of(editor);
  const double share = (point.y - parts.scrollbar.y) / parts.scrollbar.height;
  scroll_to(editor,
            share * (double)editor->browser.filter.row_count - (double)parts.row_count / 2.0);
}

bool fbm_browser_press(FbmEditor* editor, FbmPoint point, bool double_click)
{
  FbmBrowser* browser = &editor->browser;
  const int32_t choice = fbm_browser_choice_at(editor, point);
  const FbmLibraryPreset* preset = fbm_browser_preset(browser, choice);
  if (preset) {
    fbm_editor_load_preset(editor, preset);
    browser->just_typed = false;
    browser->is_open = !double_click;
  } else if (choice != FBM_NO_CHOICE) {
    browser->bank = (size_t)choice;
    update_rows(editor);
  } else if (fbm_box_holds(parts_of(editor).scrollbar, point)) {
    fbm_browser_drag_scrollbar(editor, point);
    return true;
  }
  return false;
}

void fbm_browser_scroll(FbmEditor* editor, int rows)
{
  scroll_to(editor, (double)editor->browser.first_row + rows);
}

void fbm_browser_step(FbmEditor* editor, double rows)
{
  FbmBrowser* browser = &editor->browser;
  if (browser->filter.row_count == 0) {
    return;
  }
  const double from = browser->just_typed ? -1.0 : present_row(editor);
  const double row = fbm_clamp(from + rows, 0.0, (double)browser->filter.row_count - 1.0);
  fbm_editor_load_preset(editor, browser->filter.rows[(size_t)row]);
  browser->just_typed = false;
  scroll_to(editor, fbm_clamp((double)browser->first_row,
                              row + 1.0 - (double)parts_of(editor).row_count, row));
}

static void step_bank(FbmEditor* editor, bool forward)
{
  FbmBrowser* browser = &editor->browser;
  const size_t count = browser->filter.bank_count;
  browser->bank = (browser->bank + (forward ? 1 : count - 1)) % count;
  update_rows(editor);
}

bool fbm_browser_key(FbmEditor* editor, FbmEvent event)
{
  FbmBrowser* browser = &editor->browser;
  const double page = (double)parts_of(editor).row_count;
  const double steps[FBM_KEY_OTHER + 1] = {
      [FBM_KEY_UP] = -1.0,        [FBM_KEY_DOWN] = 1.0,       [FBM_KEY_PAGE_UP] = -page,
      [FBM_KEY_PAGE_DOWN] = page, [FBM_KEY_HOME] = -HUGE_VAL, [FBM_KEY_END] = HUGE_VAL};
  // Until a word is typed, the space bar is left to the host, so that the presets can be played.
  const bool is_transport =
      event.key == FBM_KEY_TEXT && event.text[0] == ' ' && !browser->words.text[0];
  if (steps[event.key] != 0.0) {
    fbm_browser_step(editor, steps[event.key]);
  } else if (event.key == FBM_KEY_LEFT || event.key == FBM_KEY_RIGHT) {
    step_bank(editor, event.key == FBM_KEY_RIGHT);
  } else if (event.key == FBM_KEY_ENTER || event.key == FBM_KEY_ESCAPE) {
    if (event.key == FBM_KEY_ENTER && browser->just_typed) {
      fbm_browser_step(editor, 1.0);
    }
    browser->is_open = false;
  } else if (!is_transport && fbm_text_field_key(&browser->words, event)) {
    update_rows(editor);
  } else {
    return false;
  }
  return true;
}
