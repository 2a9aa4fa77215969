#include "ui/parts.h"

#include "dsp/common.h"
#include "ui/values.h"

#define MENU_PADDING 6.0
#define ITEM_WIDTH 84.0
#define ITEM_HEIGHT 21.0

FbmBox fbm_knob_box(const FbmWidget* widget)
{
  FbmBox box = widget->box;
  box.width = widget->kind == FBM_WIDGET_HURST ? FBM_CELL_WIDTH : box.width;
  return box;
}

FbmBox fbm_value_box(const FbmWidget* widget)
{
  const FbmBox box = widget->box;
  switch (widget->kind) {
  case FBM_WIDGET_KNOB:
  case FBM_WIDGET_HURST:
    return (FbmBox){box.x, fbm_box_bottom(box) - FBM_CAPTION_HEIGHT - 1.0,
                    fbm_knob_box(widget).width, FBM_CAPTION_HEIGHT + 1.0};
  case FBM_WIDGET_SLIDER:
    return (FbmBox){fbm_box_right(box) - 46.0, box.y + 3.0, 44.0, box.height - 6.0};
  case FBM_WIDGET_SEED:
    return (FbmBox){box.x + 38.0, box.y, box.width - 38.0, box.height};
  default:
    return (FbmBox){0};
  }
}

uint32_t fbm_menu_rows(const FbmWidget* widget)
{
  const uint32_t count = fbm_choice_count(widget->port);
  const uint32_t columns = (count + 15) / 16 > 3 ? (count + 15) / 16 : (count + 7) / 8;
  return (count + columns - 1) / columns;
}

FbmBox fbm_menu_box(const FbmWindowLayout* layout, const FbmWidget* widget)
{
  const double rows = fbm_menu_rows(widget);
  const double width = ceil(fbm_choice_count(widget->port) / rows) * ITEM_WIDTH + 2 * MENU_PADDING;
  const double height = rows * ITEM_HEIGHT + 2.0 * MENU_PADDING;
  const FbmBox room = fbm_box_inset(layout->whole, MENU_PADDING, MENU_PADDING);
  const FbmPoint centre = fbm_box_centre(widget->box);
  const double y = widget->kind == FBM_WIDGET_ROUTE_MENU ? fbm_box_bottom(widget->box) + 2.0
                                                         : centre.y - 16.0 - height;
  return (FbmBox){fbm_clamp(centre.x - width / 2.0, room.x, fbm_box_right(room) - width),
                  fmax(y, room.y), width, height};
}

FbmBox fbm_choice_box(const FbmWindowLayout* layout, const FbmWidget* widget, uint32_t choice)
{
  if (widget->kind != FBM_WIDGET_LIST) {
    const FbmBox menu = fbm_menu_box(layout, widget);
    const uint32_t column = choice / fbm_menu_rows(widget);
    const uint32_t row = choice % fbm_menu_rows(widget);
    return (FbmBox){menu.x + MENU_PADDING + column * ITEM_WIDTH,
                    menu.y + MENU_PADDING + row * ITEM_HEIGHT, ITEM_WIDTH, ITEM_HEIGHT};
  }
  // A short list stands under its name, and a long one takes the name's room too.
  const double count = fbm_choice_count(widget->port);
  const FbmBox box = fbm_box_inset(widget->box, 5.0, 0.0);
  const double top = count <= 3.0 ? FBM_CAPTION_HEIGHT + 4.0 : 1.0;
  const double height = fmin(floor((box.height - top) / count), 19.0);
  return (FbmBox){box.x, box.y + top + choice * height, box.width, height};
}

int32_t fbm_choice_at(const FbmWindowLayout* layout, const FbmWidget* widget, FbmPoint point)
{
  const uint32_t count = fbm_choice_count(widget->port);
  for (uint32_t i = 0; i < count; ++i) {
    if (fbm_box_holds(fbm_choice_box(layout, widget, i), point)) {
      return (int32_t)i;
    }
  }
  return FBM_NO_CHOICE;
}
