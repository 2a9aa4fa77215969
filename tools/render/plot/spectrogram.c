#include "render/base/decibels.h"
#include "render/plot/panels.h"

#include "render/stages/peaks.h"

#include "dsp/common.h"
#include "views/axes.h"

#include <stdlib.h>

#define RANGE_DB 60.0

enum {
  KEY_STEPS = 64
};

static void draw_colour_key(cairo_t* cr, FbmBox graph, double low_db, double high_db)
{
  FbmColour colours[KEY_STEPS];
  for (size_t i = 0; i < KEY_STEPS; ++i) {
    colours[i] = fbm_heat_colour((double)i / (KEY_STEPS - 1));
  }
  const FbmBox bar = {fbm_box_right(graph) - 104.0, graph.y - 18.0, 56.0, 8.0};
  fbm_draw_image(cr, bar, colours, KEY_STEPS, 1);
  const FbmTextStyle style = {10.0, FBM_COLOUR_FAINT_TEXT, FBM_ALIGN_RIGHT, false};
  fbm_draw_text(cr, (FbmBox){bar.x - 54.0, bar.y - 4.0, 48.0, 16.0},
                fbm_label_number(low_db, 0, NULL).text, style);
  fbm_draw_text(cr, (FbmBox){fbm_box_right(bar), bar.y - 4.0, 48.0, 16.0},
                fbm_label_number(high_db, 0, "dB").text, style);
}

bool fbm_panel_spectrogram(cairo_t* cr, FbmBox box, const FbmPlotData* data)
{
  const FbmGraph graph = {
      fbm_panel_begin(cr, box, "Spectrogram: power in each octave against time"),
      fbm_plot_data_time(data), data->spectrogram_axis};
  if (!data->stft.count) {
    fbm_panel_note(cr, graph.box, 0, "too short to measure", FBM_COLOUR_TEXT, true);
    return true;
  }
  FbmColour(*colours)[FBM_SPECTROGRAM_COLUMNS] = malloc(FBM_SPECTROGRAM_ROWS * sizeof(*colours));
  if (!colours) {
    return false;
  }
  float most = 1e-12F;
  for (size_t row = 0; row < FBM_SPECTROGRAM_ROWS; ++row) {
    most = fmaxf(most, fbm_peak_of(data->spectrogram[row], FBM_SPECTROGRAM_COLUMNS));
    if (data->other) {
      most = fmaxf(most, fbm_peak_of(data->other->spectrogram[row], FBM_SPECTROGRAM_COLUMNS));
    }
  }
  const double low_db = round(fbm_power_db(most)) - RANGE_DB;
  for (size_t row = 0; row < FBM_SPECTROGRAM_ROWS; ++row) {
    for (size_t i = 0; i < FBM_SPECTROGRAM_COLUMNS; ++i) {
      const double place = (fbm_power_db(data->spectrogram[row][i]) - low_db) / RANGE_DB;
      colours[row][i] = fbm_heat_colour(fbm_clamp(place, 0.0, 1.0));
    }
  }
  fbm_draw_image(cr, graph.box, *colours, FBM_SPECTROGRAM_COLUMNS, FBM_SPECTROGRAM_ROWS);
  free(colours);
  fbm_draw_axis_labels(cr, &graph);
  draw_colour_key(cr, graph.box, low_db, low_db + RANGE_DB);
  return true;
}
