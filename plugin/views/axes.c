#include "views/axes.h"

#include <string.h>

// The least distance between labels.
#define X_SPACING 64.0
#define Y_SPACING 28.0

enum {
  MAX_TICKS = 96
};

typedef struct {
  double value;
  double step; // the labels' precision
  bool labelled;
} Tick;

static size_t linear_ticks(FbmAxis axis, double most_labels, Tick* ticks)
{
  const double least = (axis.last - axis.first) / fmin(most_labels, MAX_TICKS - 1);
  const double decade = pow(10.0, floor(log10(least)));
  const double step = decade * (least <= decade       ? 1.0
                                : least <= 2 * decade ? 2.0
                                : least <= 5 * decade ? 5.0
                                                      : 10.0);
  const double first = ceil(axis.first / step - 1e-9);
  size_t count = 0;
  for (; count < MAX_TICKS && first + (double)count <= axis.last / step + 1e-9; ++count) {
    ticks[count] = (Tick){(first + (double)count) * step, step, true};
  }
  return count;
}

static size_t logarithmic_ticks(FbmAxis axis, double most_labels, Tick* ticks)
{
  const bool roomy = most_labels >= 3.0 * log10(axis.last / axis.first);
  size_t count = 0;
  for (int power = (int)floor(log10(axis.first)); pow(10.0, power) <= axis.last; ++power) {
    const double decade = pow(10.0, power);
    for (int digit = 1; digit < 10 && count < MAX_TICKS; ++digit) {
      if (digit * decade >= axis.first && digit * decade <= axis.last) {
        const bool labelled = digit == 1 || (roomy && (digit == 2 || digit == 5));
        ticks[count++] = (Tick){digit * decade, decade, labelled};
      }
    }
  }
  return count;
}

static size_t find_ticks(FbmAxis axis, double most_labels, Tick* ticks)
{
  if (!(axis.last > axis.first) || !isfinite(axis.last - axis.first)) {
    return 0;
  }
  return (axis.logarithmic ? logarithmic_ticks : linear_ticks)(axis, fmax(most_labels, 2.0), ticks);
}

static FbmLabel tick_label(FbmAxis axis, Tick tick)
{
  if (axis.logarithmic && axis.unit && tick.step >= 1000.0) {
    const FbmLabel unit =
        strcmp(axis.unit, "ms") == 0 ? fbm_label_join("s", "") : fbm_label_join("k", axis.unit);
    return fbm_label_number(tick.value / 1000.0, 0, unit.text);
  }
  const double decimals = fmin(fmax(ceil(-log10(tick.step) - 1e-9), 0.0), 9.0);
  return fbm_label_number(tick.value, (int)decimals, axis.unit);
}

static FbmColour tick_colour(Tick tick)
{
  return tick.labelled ? FBM_COLOUR_MAIN_GRID : FBM_COLOUR_GRID;
}

void fbm_draw_grid(cairo_t* cr, const FbmGraph* graph)
{
  const FbmBox box = graph->box;
  Tick ticks[MAX_TICKS];
  for (size_t i = find_ticks(graph->x, box.width / X_SPACING, ticks); i-- > 0;) {
    const double x = fbm_graph_x(graph, ticks[i].value);
    fbm_draw_rule(cr, (FbmPoint){x, box.y}, (FbmPoint){x, fbm_box_bottom(box)},
                  tick_colour(ticks[i]));
  }
  for (size_t i = find_ticks(graph->y, box.height / Y_SPACING, ticks); i-- > 0;) {
    const double y = fbm_graph_y(graph, ticks[i].value);
    fbm_draw_rule(cr, (FbmPoint){box.x, y}, (FbmPoint){fbm_box_right(box), y},
                  tick_colour(ticks[i]));
  }
}

void fbm_draw_axis_labels(cairo_t* cr, const FbmGraph* graph)
{
  const FbmBox box = graph->box;
  FbmTextStyle style = {.size = 10.0, .colour = FBM_COLOUR_FAINT_TEXT};
  Tick ticks[MAX_TICKS];
  double free_until = HUGE_VAL; // a label that would overlap the one on its right is left out
  for (size_t i = find_ticks(graph->x, box.width / X_SPACING, ticks); i-- > 0;) {
    if (ticks[i].labelled) {
      const FbmLabel label = tick_label(graph->x, ticks[i]);
      const double width = fbm_text_width(cr, label.text, style);
      const double left =
          fmin(fbm_graph_x(graph, ticks[i].value) - width / 2.0, fbm_box_right(box) + 8.0 - width);
      if (left + width <= free_until) {
        fbm_draw_text(cr, (FbmBox){left, fbm_box_bottom(box), width, FBM_AXIS_BELOW}, label.text,
                      style);
        free_until = left - 4.0;
      }
    }
  }
  style.align = FBM_ALIGN_RIGHT;
  for (size_t i = find_ticks(graph->y, box.height / Y_SPACING, ticks); i-- > 0;) {
    const double y = fbm_graph_y(graph, ticks[i].value);
    if (ticks[i].labelled) {
      fbm_draw_text(cr, (FbmBox){box.x - FBM_AXIS_LEFT, y, FBM_AXIS_LEFT - 6.0, 0.0},
                    tick_label(graph->y, ticks[i]).text, style);
    }
  }
}
