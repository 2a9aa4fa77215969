// The parts of a plot that follow the samples.
#include "render/plot/panels.h"

#include "dsp/common.h"
#include "views/axes.h"

enum {
  PATH_PIECES = 64,
  DENSE_FRAMES = 16, // in a column, from which its RMS is worth showing
};

// Holds the channels from `first` up to `end`, with some room. A sound's is centred on 0.
static FbmAxis value_axis(const FbmPlotData* data, size_t first, size_t end, bool is_centred)
{
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (size_t channel = first; channel < end; ++channel) {
    for (size_t i = 0; i < data->columns; ++i) {
      low = fmin(low, data->overviews[channel].lows[i]);
      high = fmax(high, data->overviews[channel].highs[i]);
    }
  }
  for (size_t channel = 0; data->other && channel < data->other->job->format.channels; ++channel) {
    for (size_t i = 0; i < data->other->columns; ++i) {
      low = fmin(low, data->other->overviews[channel].lows[i]);
      high = fmax(high, data->other->overviews[channel].highs[i]);
    }
  }
  high = is_centred ? fmax(high, -low) : high;
  if (is_centred && high > 0.0) { // up to 1, 2 or 5 times a power of ten, so that it gets a label
    const double decade = pow(10.0, floor(log10(high)));
    const double digit = high / decade;
    high = decade * (digit <= 1.0 ? 1.0 : digit <= 2.0 ? 2.0 : digit <= 5.0 ? 5.0 : 10.0);
  }
  low = is_centred ? -high : low;
  const double room = high - low > 1e-6 ? 0.05 * (high - low) : 1.0;
  return (FbmAxis){low - room, high + room, false, NULL};
}

static void draw_extremes(cairo_t* cr, const FbmGraph* graph, const FbmWaveformOverview* overview,
                          size_t columns, FbmColour colour)
{
  FbmPoint points[2 * FBM_WAVE_COLUMNS];
  for (size_t i = 0; i < columns; ++i) {
    const double x = graph->box.x + graph->box.width * (double)i / (double)columns;
    const bool falls = i + 1 < columns && overview->highs[i + 1] < overview->highs[i];
    points[2 * i + falls] = (FbmPoint){x, fbm_graph_y(graph, overview->lows[i])};
    points[2 * i + !falls] = (FbmPoint){x, fbm_graph_y(graph, overview->highs[i])};
  }
  fbm_draw_line(cr, points, 2 * columns, colour, 1.2);
}

static void draw_levels(cairo_t* cr, const FbmGraph* graph, const FbmWaveformOverview* overview,
                        double column_frames, FbmColour colour)
{
  double one[FBM_WAVE_COLUMNS];
  double other[FBM_WAVE_COLUMNS];
  const FbmBand band = {graph->box.x, fbm_box_right(graph->box), one, other, FBM_WAVE_COLUMNS};
  for (size_t i = 0; i < FBM_WAVE_COLUMNS; ++i) {
    one[i] = fbm_graph_y(graph, overview->highs[i]);
    other[i] = fbm_graph_y(graph, overview->lows[i]);
  }
  fbm_draw_band(cr, &band, colour, 0.4);
  for (size_t i = 0; i < FBM_WAVE_COLUMNS; ++i) {
    const double rms = sqrt(overview->squares[i] / column_frames);
    one[i] = fbm_graph_y(graph, fbm_clamp(rms, overview->lows[i], overview->highs[i]));
    other[i] = fbm_graph_y(graph, fbm_clamp(-rms, overview->lows[i], overview->highs[i]));
  }
  fbm_draw_band(cr, &band, colour, 0.9);
}

// Each channel has a strip of its own, and only the last strip shows the time.
void fbm_panel_waveform(cairo_t* cr, FbmBox box, const FbmPlotData* data)
{
  const FbmJob* job = data->job;
  const uint32_t channels = job->format.channels;
  const bool is_curve =
      fbm_batch_spec_makes_lanes(job->spec) || job->options->exact == FBM_EXACT_FBM;
  const double column_frames = (double)job->format.frames / (double)data->columns;
  const bool shows_rms = !is_curve && column_frames >= DENSE_FRAMES;
  const FbmBox whole =
      fbm_panel_begin(cr, box,
                      is_curve    ? "Value against time, the first lane on top"
                      : shows_rms ? "Waveform: peaks and RMS against time, the first channel on top"
                                  : "Waveform: samples against time, the first channel on top");
  for (uint32_t i = 0; i < channels; ++i) {
    const double height = whole.height / channels;
    FbmGraph graph = {
        fbm_box_inset((FbmBox){whole.x, whole.y + i * height, whole.width, height}, 0, 3),
        fbm_plot_data_time(data),
        is_curve ? value_axis(data, i, i + 1, false) : value_axis(data, 0, channels, true)};
    fbm_draw_grid(cr, &graph);
    graph.x = i + 1 == channels ? graph.x : (FbmAxis){0};
    fbm_draw_axis_labels(cr, &graph);
    if (shows_rms) {
      draw_levels(cr, &graph, &data->overviews[i], column_frames, fbm_lane_colour(i));
    } else {
      draw_extremes(cr, &graph, &data->overviews[i], data->columns, fbm_lane_colour(i));
    }
  }
}

void fbm_panel_path(cairo_t* cr, FbmBox box, FbmPlotData* data)
{
  const FbmGraph graph = {
      fbm_panel_begin(cr, box, "The particle's path, from amber to mint: lane 2 against lane 1"),
      value_axis(data, 0, 1, false), value_axis(data, 1, 2, false)};
  fbm_panel_axes(cr, &graph);
  FbmPoint* path = data->path;
  const size_t steps = data->path_count - 1;
  for (size_t i = 0; i <= steps; ++i) {
    path[i] = (FbmPoint){fbm_graph_x(&graph, path[i].x), fbm_graph_y(&graph, path[i].y)};
  }
  for (size_t piece = 0; piece < PATH_PIECES; ++piece) {
    const size_t first = steps * piece / PATH_PIECES;
    fbm_draw_line(cr, path + first, steps * (piece + 1) / PATH_PIECES - first + 1,
                  fbm_layer_colour((double)piece / (PATH_PIECES - 1)), 1.0);
  }
  fbm_draw_dot(cr, path[steps], 3.0, FBM_COLOUR_BRIGHT);
}
