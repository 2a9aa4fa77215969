#include "ui/paint.h"

#include "ui/draw/background.h"
#include "ui/draw/widget_draw.h"
#include "ui/layout_place.h"
#include "ui/parts.h"
#include "ui/signature.h"
#include "ui/widget_state.h"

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
  FbmWindowLayout* layout = &editor->layout;
  editor->scale = fmin(size.width / layout->natural_width, size.height / layout->natural_height);
  fbm_layout_stretch(layout, size.width / editor->scale, size.height / editor->scale);
  const FbmBox box = in_pixels(editor, fbm_layout_find(layout, FBM_WIDGET_PICTURE)->box);
  cairo_surface_destroy(editor->painted.backdrop_pixels);
  editor->painted = (FbmPainted){.size = size,
                                 .backdrop_pixels = cairo_image_surface_create(
                                     CAIRO_FORMAT_ARGB32, (int)box.width, (int)box.height)};
}

static void paint_backdrop(FbmEditor* editor, FbmBox box)
{
  const FbmBox pixels = in_pixels(editor, box);
  cairo_t* cr = cairo_create(editor->painted.backdrop_pixels);
  fbm_draw_colour(cr, FBM_COLOUR_WINDOW, 1.0);
  cairo_paint(cr);
  cairo_translate(cr, -pixels.x, -pixels.y);
  cairo_scale(cr, editor->scale, editor->scale);
  fbm_draw_box(cr, box, 7.0, FBM_COLOUR_SCREEN);
  editor->picture->draw_backdrop(editor->picture_memory, cr, box, &editor->remote.scene);
  cairo_destroy(cr);
}

static void paint_picture(FbmEditor* editor, cairo_t* cr, FbmBox box)
{
  const FbmBox pixels = in_pixels(editor, box);
  const uint64_t backdrop = fbm_backdrop_signature(editor);
  if (backdrop != editor->painted.backdrop) {
    paint_backdrop(editor, box);
    editor->painted.backdrop = backdrop;
  }
  cairo_save(cr);
  cairo_identity_matrix(cr);
  cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
  cairo_set_source_surface(cr, editor->painted.backdrop_pixels, pixels.x, pixels.y);
  cairo_paint(cr);
  cairo_restore(cr);
  editor->picture->draw_figure(editor->picture_memory, cr, box, &editor->remote.scene);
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
  const FbmScene* scene = &editor->remote.scene;
  return (FbmWidgetDraw){.cr = cr,
                         .editor = editor,
                         .widget = widget,
                         .value = scene->values[widget->index],
                         .accent = accent_of(editor, widget),
                         .hovered = widget == editor->hovered,
                         .dimmed = fbm_widget_is_dimmed(editor, widget),
                         .lit = fbm_widget_is_lit(editor, widget),
                         .modulation = fbm_modulation_range(scene, widget->index)};
}

static void draw_widget(const FbmWidgetDraw* draw)
{
  static void (*const functions[FBM_WIDGET_KIND_COUNT])(const FbmWidgetDraw*) = {
      [FBM_WIDGET_KNOB] = fbm_widget_draw_knob,
      [FBM_WIDGET_HURST] = fbm_widget_draw_hurst,
      [FBM_WIDGET_LIST] = fbm_widget_draw_list,
      [FBM_WIDGET_MENU] = fbm_widget_draw_menu,
      [FBM_WIDGET_SWITCH] = fbm_widget_draw_switch,
      [FBM_WIDGET_ROUTE_MENU] = fbm_widget_draw_menu,
      [FBM_WIDGET_SLIDER] = fbm_widget_draw_slider,
      [FBM_WIDGET_POWER] = fbm_widget_draw_power,
      [FBM_WIDGET_UPGRADE] = fbm_widget_draw_upgrade,
      [FBM_WIDGET_METER] = fbm_widget_draw_meter,
      [FBM_WIDGET_SEED] = fbm_widget_draw_seed,
      [FBM_WIDGET_DIE] = fbm_widget_draw_die,
      [FBM_WIDGET_PIN] = fbm_widget_draw_pin,
      [FBM_WIDGET_PREVIOUS] = fbm_widget_draw_previous_or_next,
      [FBM_WIDGET_NEXT] = fbm_widget_draw_previous_or_next,
      [FBM_WIDGET_PRESET] = fbm_widget_draw_preset,
      [FBM_WIDGET_UNDO] = fbm_widget_draw_undo_or_redo,
      [FBM_WIDGET_REDO] = fbm_widget_draw_undo_or_redo,
      [FBM_WIDGET_COPY] = fbm_widget_draw_copy,
      [FBM_WIDGET_LEARN_STATUS] = fbm_widget_draw_learn_status,
      [FBM_WIDGET_GRAPH] = fbm_widget_draw_graph,
      [FBM_WIDGET_BROWSER] = fbm_widget_draw_browser,
      [FBM_WIDGET_HELP] = fbm_widget_draw_help,
  };
  const FbmWidgetKind kind = draw->widget->kind;
  cairo_save(draw->cr);
  (functions[kind] ? functions[kind] : fbm_widget_draw_named_button)(draw);
  cairo_restore(draw->cr);
}

static void paint_widget(FbmEditor* editor, cairo_t* cr, const FbmWidget* widget)
{
  fbm_draw_within(cr, widget->box);
  if (widget->kind == FBM_WIDGET_PICTURE) {
    paint_picture(editor, cr, widget->box);
  } else {
    fbm_draw_box(cr, widget->box, 0.0,
                 fbm_widget_is_in_panel(widget) ? FBM_COLOUR_PANEL : FBM_COLOUR_WINDOW);
  }
  if (widget->kind != FBM_WIDGET_PICTURE && fbm_widget_is_shown(editor, widget)) {
    const FbmWidgetDraw draw = draw_context(editor, cr, widget);
    draw_widget(&draw);
    if (editor->focus_is_shown && widget == editor->focused && widget != editor->entry.widget) {
      fbm_draw_outline(cr, widget->box, 5.0, FBM_COLOUR_BRIGHT);
    }
  }
  cairo_restore(cr);
}

static void paint_changes(FbmEditor* editor, cairo_t* cr, FbmDamage* damage)
{
  const FbmWindowLayout* layout = &editor->layout;
  const uint64_t frame = fbm_frame_signature(editor);
  const bool paints_all = frame != editor->painted.frame;
  editor->painted.frame = frame;
  if (paints_all) {
    fbm_draw_background(editor, cr);
  }
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    const FbmWidget* widget = &layout->widgets[i];
    const uint64_t signature = fbm_widget_signature(editor, widget);
    if ((paints_all || signature != editor->painted.widgets[i]) &&
        fbm_page_shows(fbm_editor_page(editor), widget->page)) {
      paint_widget(editor, cr, widget);
      damage->parts[damage->count++] = in_pixels(editor, widget->box);
    }
    editor->painted.widgets[i] = signature;
  }
  if (editor->menu) {
    FbmWidgetDraw draw = draw_context(editor, cr, editor->menu);
    draw.dimmed = false;
    fbm_widget_draw_open_menu(&draw);
    damage->parts[damage->count++] = in_pixels(editor, fbm_menu_box(layout, editor->menu));
  }
  if (paints_all) {
    *damage = (FbmDamage){1, {in_pixels(editor, layout->whole)}};
  }
}

bool fbm_editor_needs_paint(const FbmEditor* editor)
{
  bool differs = fbm_frame_signature(editor) != editor->painted.frame;
  for (uint32_t i = 0; i < editor->layout.widget_count && !differs; ++i) {
    differs =
        fbm_widget_signature(editor, &editor->layout.widgets[i]) != editor->painted.widgets[i];
  }
  return differs;
}

void fbm_editor_paint(FbmEditor* editor, const FbmRaster* pixels, FbmDamage* damage)
{
  if (pixels->width != editor->painted.size.width ||
      pixels->height != editor->painted.size.height) {
    resize(editor, (FbmSize){pixels->width, pixels->height});
  }
  cairo_surface_t* surface = cairo_image_surface_create_for_data(
      (unsigned char*)pixels->pixels, CAIRO_FORMAT_ARGB32, pixels->width, pixels->height,
      (int)pixels->stride * (int)sizeof(uint32_t));
  cairo_t* cr = cairo_create(surface);
  cairo_scale(cr, editor->scale, editor->scale);
  damage->count = 0;
  paint_changes(editor, cr, damage);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
}
