#include "ui/paint.h"

#include "ui/draw/widget_draw.h"
#include "ui/parts.h"
#include "views/dimming.h"

#include <string.h>

static FbmBox in_pixels(const FbmEditor* editor, FbmBox box)
{
  const double x = round(box.x * editor->scale);
  const double y = round(box.y * editor->scale);
  return (FbmBox){x, y, round(fbm_box_right(box) * editor->scale) - x,
                  round(fbm_box_bottom(box) * editor->scale) - y};
}

// Everything grows with the window until one direction is full; the other gets more room.
static void resize(FbmEditor* editor, FbmSize size)
{
  FbmLayout* layout = &editor->layout;
  editor->size = size;
  editor->scale = fmin(size.width / layout->natural_width, size.height / layout->natural_height);
  fbm_layout_stretch(layout, size.width / editor->scale, size.height / editor->scale);
  const FbmBox box = in_pixels(editor, fbm_layout_find(layout, FBM_WIDGET_PICTURE)->box);
  cairo_surface_destroy(editor->backdrop);
  editor->backdrop =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)box.width, (int)box.height);
  editor->backdrop_dirty = editor->all_dirty = true;
}

static void paint_backdrop(FbmEditor* editor, FbmBox box)
{
  const FbmBox pixels = in_pixels(editor, box);
  cairo_t* cr = cairo_create(editor->backdrop);
  fbm_draw_colour(cr, FBM_COLOUR_WINDOW, 1.0);
  cairo_paint(cr);
  cairo_translate(cr, -pixels.x, -pixels.y);
  cairo_scale(cr, editor->scale, editor->scale);
  fbm_draw_box(cr, box, 7.0, FBM_COLOUR_SCREEN);
  editor->picture->draw_backdrop(editor->picture_memory, cr, box, &editor->scene);
  cairo_destroy(cr);
  editor->backdrop_dirty = false;
}

static void paint_picture(FbmEditor* editor, cairo_t* cr, FbmBox box)
{
  const FbmBox pixels = in_pixels(editor, box);
  if (editor->backdrop_dirty) {
    paint_backdrop(editor, box);
  }
  cairo_save(cr);
  cairo_identity_matrix(cr);
  cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
  cairo_set_source_surface(cr, editor->backdrop, pixels.x, pixels.y);
  cairo_paint(cr);
  cairo_restore(cr);
  editor->picture->draw_figure(editor->picture_memory, cr, box, &editor->scene);
}

static void paint_frame(const FbmEditor* editor, cairo_t* cr)
{
  const FbmLayout* layout = &editor->layout;
  const char* name = editor->scene.plugin->name;
  fbm_draw_colour(cr, FBM_COLOUR_WINDOW, 1.0);
  cairo_paint(cr);
  FbmBox title = layout->title;
  title.x +=
      fbm_draw_text(cr, title, "fBm", (FbmTextStyle){17.0, editor->picture->accent, 0, true});
  fbm_draw_text(cr, title, name + strcspn(name, " "),
                (FbmTextStyle){.size = 17.0, .colour = FBM_COLOUR_BRIGHT});
  for (uint32_t i = 0; i < layout->panel_count; ++i) {
    const FbmBox box = layout->panels[i].box;
    fbm_draw_box(cr, box, 7.0, FBM_COLOUR_PANEL);
    fbm_draw_text(cr, (FbmBox){box.x + 10.0, box.y + 1.0, box.width - 20.0, FBM_PANEL_TITLE_HEIGHT},
                  layout->panels[i].title,
                  (FbmTextStyle){.size = 10.5, .colour = FBM_COLOUR_FAINT_TEXT, .bold = true});
  }
}

// A control of one lane, such as `min_2`, has that lane's colour.
static FbmColour accent_of(const FbmEditor* editor, const FbmWidget* widget)
{
  const char* ending = widget->port ? strrchr(widget->port->symbol, '_') : NULL;
  const bool of_lane = ending && ending[1] >= '1' && ending[1] <= '4';
  return of_lane ? fbm_lane_colour((uint32_t)(ending[1] - '1')) : editor->picture->accent;
}

static FbmWidgetDraw draw_context(const FbmEditor* editor, cairo_t* cr, const FbmWidget* widget)
{
  return (FbmWidgetDraw){.cr = cr,
                         .editor = editor,
                         .widget = widget,
                         .value = editor->scene.values[widget->index],
                         .accent = accent_of(editor, widget),
                         .hovered = widget == editor->hovered,
                         .dimmed = editor->dimmed[widget - editor->layout.widgets]};
}

static void paint_widget(FbmEditor* editor, cairo_t* cr, const FbmWidget* widget)
{
  static void (*const functions[])(const FbmWidgetDraw*) = {
      [FBM_WIDGET_KNOB] = fbm_widget_draw_knob,
      [FBM_WIDGET_HURST] = fbm_widget_draw_hurst,
      [FBM_WIDGET_LIST] = fbm_widget_draw_list,
      [FBM_WIDGET_MENU] = fbm_widget_draw_menu,
      [FBM_WIDGET_SWITCH] = fbm_widget_draw_switch,
      [FBM_WIDGET_POWER] = fbm_widget_draw_power,
      [FBM_WIDGET_SEED] = fbm_widget_draw_seed,
      [FBM_WIDGET_DIE] = fbm_widget_draw_die,
      [FBM_WIDGET_PIN] = fbm_widget_draw_pin,
      [FBM_WIDGET_TOGGLE_BUTTON] = fbm_widget_draw_toggle_button,
      [FBM_WIDGET_HINT] = fbm_widget_draw_hint,
  };
  fbm_draw_within(cr, widget->box);
  if (widget->kind == FBM_WIDGET_PICTURE) {
    paint_picture(editor, cr, widget->box);
  } else {
    const FbmWidgetDraw draw = draw_context(editor, cr, widget);
    fbm_draw_box(cr, widget->box, 0.0,
                 widget->kind < FBM_WIDGET_POWER ? FBM_COLOUR_PANEL : FBM_COLOUR_WINDOW);
    functions[widget->kind](&draw);
  }
  cairo_restore(cr);
}

static void update_dimming(FbmEditor* editor)
{
  const bool bypassed = fbm_scene_value(&editor->scene, "enabled") == 0.0;
  for (uint32_t i = 0; i < editor->layout.widget_count; ++i) {
    const FbmWidget* widget = &editor->layout.widgets[i];
    const bool dimmed = widget->port && widget->kind != FBM_WIDGET_POWER &&
                        (bypassed || fbm_dimming_cause(&editor->scene, widget->index));
    if (dimmed != editor->dimmed[i]) {
      editor->dimmed[i] = dimmed;
      editor->dirty[i] = true;
      fbm_editor_invalidate(editor, fbm_layout_find(&editor->layout, FBM_WIDGET_HINT));
    }
  }
}

static void paint_dirty(FbmEditor* editor, cairo_t* cr, FbmDamage* damage)
{
  const FbmLayout* layout = &editor->layout;
  if (editor->all_dirty) {
    paint_frame(editor, cr);
  }
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    if (editor->dirty[i] || editor->all_dirty) {
      paint_widget(editor, cr, &layout->widgets[i]);
      damage->parts[damage->count++] = in_pixels(editor, layout->widgets[i].box);
    }
    editor->dirty[i] = false;
  }
  if (editor->menu) {
    FbmWidgetDraw draw = draw_context(editor, cr, editor->menu);
    draw.dimmed = false;
    fbm_widget_draw_open_menu(&draw);
    damage->parts[damage->count++] = in_pixels(editor, fbm_menu_box(layout, editor->menu));
  }
  if (editor->all_dirty) {
    *damage = (FbmDamage){1, {in_pixels(editor, layout->whole)}};
  }
  editor->all_dirty = false;
}

void fbm_editor_paint(FbmEditor* editor, const FbmRaster* pixels, FbmDamage* damage)
{
  if (pixels->width != editor->size.width || pixels->height != editor->size.height) {
    resize(editor, (FbmSize){pixels->width, pixels->height});
  }
  update_dimming(editor);
  cairo_surface_t* surface = cairo_image_surface_create_for_data(
      (unsigned char*)pixels->pixels, CAIRO_FORMAT_ARGB32, pixels->width, pixels->height,
      (int)pixels->stride * (int)sizeof(uint32_t));
  cairo_t* cr = cairo_create(surface);
  cairo_scale(cr, editor->scale, editor->scale);
  damage->count = 0;
  paint_dirty(editor, cr, damage);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
}
