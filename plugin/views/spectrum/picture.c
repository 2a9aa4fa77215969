// Texture's picture.
#include "views/picture.h"

#include "views/axes.h"
#include "views/spectrum/spectrum.h"

#define POINTS_PER_HURST 120.0

static FbmBox graph_box(FbmBox box)
{
  return (FbmBox){box.x + FBM_AXIS_LEFT + 6.0, box.y + FBM_HEADING_HEIGHT,
                  box.width - FBM_AXIS_LEFT - 22.0,
                  box.height - FBM_HEADING_HEIGHT - FBM_AXIS_BELOW - 4.0};
}

// Writes a name that ends at `right`, and returns the place for its sample.
static FbmBox draw_key(cairo_t* cr, FbmBox graph, double right, const char* name)
{
  const FbmTextStyle style = {10.5, FBM_COLOUR_FAINT_TEXT, FBM_ALIGN_RIGHT, false};
  const FbmBox row = {graph.x, graph.y - FBM_HEADING_HEIGHT, right - graph.x, FBM_HEADING_HEIGHT};
  const double width = fbm_draw_text(cr, row, name, style);
  return (FbmBox){right - width - 31.0, fbm_box_centre(row).y - 4.0, 25.0, 8.0};
}

static void draw_legend(cairo_t* cr, FbmBox graph)
{
  FbmBox sample = draw_key(cr, graph, fbm_box_right(graph), "ideal slope");
  const double y = sample.y + 4.5;
  fbm_draw_dashes(cr, (FbmPoint){sample.x, y}, (FbmPoint){fbm_box_right(sample), y},
                  FBM_COLOUR_TEXT);
  sample = draw_key(cr, graph, sample.x - 16.0, "grains");
  fbm_draw_box(cr, sample, 0.0, FBM_COLOUR_GRAINS);
  sample = draw_key(cr, graph, sample.x - 16.0, "each layer's share");
  for (int i = 0; i < 5; ++i) {
    fbm_draw_box(cr, (FbmBox){sample.x + 5.0 * i, sample.y, 5.0, sample.height}, 0.0,
                 fbm_colour_mix(FBM_COLOUR_SCREEN, fbm_layer_colour(i / 4.0), 0.68));
  }
}

static void draw_backdrop(void* memory, cairo_t* cr, FbmBox box, const FbmScene* scene)
{
  (void)memory;
  const FbmGraph graph = fbm_spectrum_view_graph(graph_box(box), scene);
  fbm_draw_grid(cr, &graph);
  fbm_draw_axis_labels(cr, &graph);
  fbm_draw_heading(cr, graph.box, "Power in each hertz");
  draw_legend(cr, graph.box);
}

static FbmPoint on_slope(const FbmGraph* graph, double db_at_1_hz, double hurst, double hz)
{
  return (FbmPoint){fbm_graph_x(graph, hz),
                    fbm_graph_y(graph, db_at_1_hz + fbm_db_per_octave(hurst) * log2(hz))};
}

static void draw_slope(const FbmSpectrumView* view, cairo_t* cr, const FbmGraph* graph,
                       const FbmScene* scene)
{
  const double hurst = fbm_scene_value(scene, "hurst");
  const double db = 10.0 * log10(fbm_spectrum_view_ideal(view, scene));
  fbm_draw_dashes(cr, on_slope(graph, db, hurst, graph->x.first),
                  on_slope(graph, db, hurst, graph->x.last), FBM_COLOUR_TEXT);

  const FbmBox room = fbm_box_inset(graph->box, 6.5, 6.5);
  FbmPoint handle =
      on_slope(graph, db, hurst, fmax(fbm_scene_value(scene, "frequency"), graph->x.first));
  handle = (FbmPoint){fbm_clamp(handle.x, room.x, fbm_box_right(room)),
                      fbm_clamp(handle.y, room.y, fbm_box_bottom(room))};
  fbm_draw_dot(cr, handle, 6.5, FBM_COLOUR_SCREEN);
  fbm_draw_dot(cr, handle, 5.0, FBM_COLOUR_AMBER);
}

static void draw_figure(void* memory, cairo_t* cr, FbmBox box, const FbmScene* scene)
{
  const FbmGraph graph = fbm_spectrum_view_graph(graph_box(box), scene);
  const FbmPen pen = fbm_cairo_pen(cr);
  fbm_spectrum_view_update(memory, scene);
  fbm_draw_within(cr, graph.box);
  fbm_spectrum_view_draw(memory, &pen, &graph);
  draw_slope(memory, cr, &graph, scene);
  cairo_restore(cr);
}

static const char* explain(const FbmScene* scene)
{
  (void)scene;
  return "The spectrum, with the motion at rest. Drag up for brighter or down for darker, and "
         "sideways for Frequency.";
}

static void drag(FbmBox box, FbmPoint move, double values[2])
{
  const double span = fbm_spectrum_view_hz(FBM_VIEW_BINS - 1) / fbm_spectrum_view_hz(0);
  values[0] += move.y / POINTS_PER_HURST;
  values[1] *= pow(span, move.x / graph_box(box).width);
}

const FbmPicture fbm_spectrum_picture = {
    .plugin_ids = "texture",
    .accent = FBM_COLOUR_AMBER,
    .memory_size = sizeof(FbmSpectrumView),
    .backdrop_symbols = "level",
    .draw_backdrop = draw_backdrop,
    .draw_figure = draw_figure,
    .explain = explain,
    .dragged_symbols = {"hurst", "frequency"},
    .drag = drag,
};
