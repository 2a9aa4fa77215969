#include "views/text.h"

#include <stdio.h>
#include <string.h>

// The height of a capital, in font sizes.
#define CAPITAL_HEIGHT 0.73

static void choose_font(cairo_t* cr, FbmTextStyle style)
{
  cairo_font_options_t* options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_set_font_options(cr, options);
  cairo_font_options_destroy(options);
  cairo_select_font_face(cr, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                         style.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cr, style.size);
}

static double measure(cairo_t* cr, const char* text)
{
  cairo_text_extents_t extents;
  cairo_text_extents(cr, text, &extents);
  return extents.x_advance;
}

double fbm_text_width(cairo_t* cr, const char* text, FbmTextStyle style)
{
  choose_font(cr, style);
  return measure(cr, text);
}

double fbm_draw_text(cairo_t* cr, FbmBox box, const char* text, FbmTextStyle style)
{
  double width = fbm_text_width(cr, text, style);
  // Letters' widths are rounded to pixels, so the size that fits has to be found by trial.
  while (width > box.width && style.size > 4.0) {
    style.size -= 0.5;
    cairo_set_font_size(cr, style.size);
    width = measure(cr, text);
  }
  cairo_move_to(cr, box.x + (box.width - width) * (int)style.align / (int)FBM_ALIGN_RIGHT,
                box.y + (box.height + CAPITAL_HEIGHT * style.size) / 2.0);
  fbm_draw_colour(cr, style.colour, 1.0);
  cairo_show_text(cr, text);
  cairo_new_path(cr);
  return width;
}

static bool continues_character(char byte)
{
  return ((unsigned char)byte & 0xC0U) == 0x80;
}

double fbm_draw_cut_text(cairo_t* cr, FbmBox box, const char* text, FbmTextStyle style,
                         bool keep_end)
{
  const size_t length = strlen(text);
  double width = fbm_text_width(cr, text, style);
  if (width <= box.width) {
    return fbm_draw_text(cr, box, text, style);
  }
  char cut[512] = "";
  for (size_t kept = length < 500 ? length : 500; width > box.width && kept > 0;) {
    kept = (size_t)fmax(fmin((double)kept - 1.0, (double)kept * box.width / width), 0.0);
    while (kept > 0 && continues_character(text[keep_end ? length - kept : kept])) {
      --kept;
    }
    snprintf(cut, sizeof(cut), "%s%.*s%s", keep_end ? "\u2026" : "", (int)kept,
             keep_end ? text + length - kept : text, keep_end ? "" : "\u2026");
    width = measure(cr, cut);
  }
  return fbm_draw_text(cr, box, cut, style);
}

// printf() would write the decimal mark of the host's locale, so it is given only whole numbers.
FbmLabel fbm_label_number(double value, int decimals, const char* unit)
{
  const long long one = llround(pow(10.0, decimals));
  const long long digits = llround(fmin(fabs(value) * (double)one, 1e18));
  FbmLabel label;
  snprintf(label.text, sizeof(label.text), "%s%lld%s%.*lld%s%s",
           value < 0.0 && digits > 0 ? FBM_MINUS : "", digits / one, decimals > 0 ? "." : "",
           decimals, digits % one, unit && *unit ? " " : "", unit ? unit : "");
  return label;
}

FbmLabel fbm_label_join(const char* first, const char* second)
{
  FbmLabel label;
  snprintf(label.text, sizeof(label.text), "%s%s", first, second);
  return label;
}
