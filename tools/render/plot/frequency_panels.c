// The parts of a plot that follow the spectrum.
#include "render/plot/panels.h"

#include "render/stages/peaks.h"

#include "dsp/common.h"
#include "views/axes.h"

#include <stdio.h>
#include <stdlib.h>

#define MOST_RANGE_DB 140.0
#define SPARE_RANGE_DB 40.0 // beyond what the power law spans
#define GRAM_RANGE_DB 60.0
#define SILENCE_DB (-280.0)

enum {
  COLUMNS = 400,
  KEY_STEPS = 64,
};

static FbmWord decimal(double value, int decimals)
{
  FbmWord word;
  snprintf(word.text, sizeof(word.text), "%s", fbm_label_number(value, decimals, NULL).text);
  return word;
}

FbmWord fbm_panel_finding(const FbmSurvey* survey)
{
  const FbmFit fit = fbm_law_fit(survey->law, &survey->spectrum);
  const bool is_exact = survey->job->request->exact != FBM_NOT_EXACT;
  FbmWord finding = {""};
  if (is_exact && isfinite(survey->exact_hurst)) {
    snprintf(finding.text, sizeof(finding.text),
             "Measured H = %.16s, by the variance of second differences at steps of 1 and 2",
             decimal(survey->exact_hurst, 2).text);
  } else if (!is_exact && fit.high_hz > 0.0 && fit.middle_db > SILENCE_DB) {
    snprintf(finding.text, sizeof(finding.text),
             "Measured H = %.16s, by a least-squares line through the octaves from %g to %g Hz",
             decimal(fit.hurst, 2).text,
             fit.low_hz < 100.0 ? round(fit.low_hz * 1e3) / 1e3 : round(fit.low_hz),
             fit.high_hz < 100.0 ? round(fit.high_hz * 1e3) / 1e3 : round(fit.high_hz));
  } else if (survey->law.high_hz > 0.0) {
    finding = (FbmWord){"H is not measured: that takes three octaves of the power law"};
  }
  return finding;
}

static void write_key(cairo_t* cr, FbmBox graph, int line, const char* text, FbmColour colour,
                      bool is_left)
{
  fbm_draw_text(cr, (FbmBox){graph.x + 10.0, graph.y + 4.0 + 16.0 * line, graph.width - 20.0, 16.0},
                text,
                (FbmTextStyle){10.5, colour, is_left ? FBM_ALIGN_LEFT : FBM_ALIGN_RIGHT, false});
}

// Only its slope is promised, so it is laid through the middle of what was measured.
static void draw_ideal(cairo_t* cr, const FbmGraph* graph, const FbmSurvey* survey)
{
  const FbmLaw law = survey->law;
  const FbmFit fit = fbm_law_fit(law, &survey->spectrum);
  if (fit.high_hz == 0.0 || isnan(law.hurst)) {
    return;
  }
  const double slope_db = -law.exponent * fbm_power_db(2.0);
  const double middle_hz = sqrt(fit.low_hz * fit.high_hz);
  FbmPoint ends[2];
  for (int i = 0; i < 2; ++i) {
    const double hz = i ? graph->x.last : graph->x.first;
    ends[i] = (FbmPoint){fbm_graph_x(graph, hz),
                         fbm_graph_y(graph, fit.middle_db + slope_db * log2(hz / middle_hz))};
  }
  fbm_draw_dashes(cr, ends[0], ends[1], FBM_COLOUR_BRIGHT);
  FbmWord key;
  snprintf(key.text, sizeof(key.text), "ideal for H = %.16s: %.16s dB an octave",
           decimal(law.hurst, 2).text, decimal(slope_db, 1).text);
  write_key(cr, graph->box, 1, key.text, FBM_COLOUR_BRIGHT, law.exponent < 0.0);
}

static FbmAxis find_levels(double levels_db[COLUMNS], const FbmDensity* spectrum, FbmAxis hz,
                           double range_db)
{
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (size_t i = 0; i < COLUMNS; ++i) {
    const double centre_hz = fbm_axis_value(hz, (double)i / (COLUMNS - 1));
    const double reach_hz = fmax(spectrum->bin_hz / 2.0,
                                 fbm_axis_value(hz, ((double)i + 1.0) / (COLUMNS - 1)) - centre_hz);
    levels_db[i] =
        fbm_power_db(fbm_density_within(spectrum, centre_hz - reach_hz, centre_hz + reach_hz));
    low = fmin(low, levels_db[i]);
    high = fmax(high, levels_db[i]);
  }
  return (FbmAxis){fmax(low, high - range_db) - 6.0, high + 10.0, false, "dB"};
}

void fbm_panel_spectrum(cairo_t* cr, FbmBox box, const FbmSurvey* survey)
{
  const FbmDensity* spectrum = &survey->spectrum;
  FbmGraph graph = {
      .box = fbm_panel_begin(cr, box, "Spectrum: power in each hertz against frequency")};
  if (!spectrum->bins) {
    write_key(cr, graph.box, 0, "too short to measure", FBM_COLOUR_TEXT, true);
    return;
  }
  const double top_hz = spectrum->bin_hz * (double)(spectrum->bins - 1);
  graph.x = (FbmAxis){fmax(2.0 * spectrum->bin_hz, top_hz / 2400.0), top_hz, true, "Hz"};
  double levels_db[COLUMNS];
  const double law_db = fabs(survey->law.exponent) * fbm_power_db(graph.x.last / graph.x.first);
  graph.y = find_levels(levels_db, spectrum, graph.x, fmin(law_db + SPARE_RANGE_DB, MOST_RANGE_DB));
  fbm_panel_axes(cr, &graph);
  FbmPoint points[COLUMNS];
  for (size_t i = 0; i < COLUMNS; ++i) {
    points[i] = (FbmPoint){graph.box.x + graph.box.width * (double)i / (COLUMNS - 1),
                           fbm_graph_y(&graph, fmax(levels_db[i], graph.y.first))};
  }
  fbm_draw_within(cr, graph.box);
  fbm_draw_line(cr, points, COLUMNS, FBM_COLOUR_AMBER, 1.5);
  draw_ideal(cr, &graph, survey);
  write_key(cr, graph.box, 0, "measured, by Welch's method", FBM_COLOUR_AMBER,
            survey->law.exponent < 0.0);
  cairo_restore(cr);
}

static void draw_colour_key(cairo_t* cr, FbmBox graph, double low_db, double high_db)
{
  FbmColour colours[KEY_STEPS];
  for (size_t i = 0; i < KEY_STEPS; ++i) {
    colours[i] = fbm_heat_colour((double)i / (KEY_STEPS - 1));
  }
  const FbmBox bar = {fbm_box_right(graph) - 104.0, graph.y - 18.0, 56.0, 8.0};
  fbm_draw_image(cr, bar, colours, KEY_STEPS, 1);
  const FbmTextStyle style = {10.0, FBM_COLOUR_FAINT_TEXT, FBM_ALIGN_RIGHT, false};
  fbm_draw_text(cr, (FbmBox){bar.x - 54.0, bar.y - 4.0, 48.0, 16.0}, decimal(low_db, 0).text,
                style);
  fbm_draw_text(cr, (FbmBox){fbm_box_right(bar), bar.y - 4.0, 48.0, 16.0},
                fbm_label_number(high_db, 0, "dB").text, style);
}

bool fbm_panel_spectrogram(cairo_t* cr, FbmBox box, const FbmSurvey* survey)
{
  const FbmGraph graph = {
      fbm_panel_begin(cr, box, "Spectrogram: power in each octave against time"),
      fbm_survey_time(survey), survey->gram_axis};
  if (!survey->strips.count) {
    write_key(cr, graph.box, 0, "too short to measure", FBM_COLOUR_TEXT, true);
    return true;
  }
  FbmColour(*colours)[FBM_GRAM_COLUMNS] = malloc(FBM_GRAM_ROWS * sizeof(*colours));
  if (!colours) {
    return false;
  }
  float most = 1e-12F;
  for (size_t row = 0; row < FBM_GRAM_ROWS; ++row) {
    most = fmaxf(most, fbm_peak_of(survey->gram[row], FBM_GRAM_COLUMNS));
  }
  const double low_db = round(fbm_power_db(most)) - GRAM_RANGE_DB;
  for (size_t row = 0; row < FBM_GRAM_ROWS; ++row) {
    for (size_t i = 0; i < FBM_GRAM_COLUMNS; ++i) {
      const double place = (fbm_power_db(survey->gram[row][i]) - low_db) / GRAM_RANGE_DB;
      colours[row][i] = fbm_heat_colour(fbm_clamp(place, 0.0, 1.0));
    }
  }
  fbm_draw_image(cr, graph.box, *colours, FBM_GRAM_COLUMNS, FBM_GRAM_ROWS);
  free(colours);
  fbm_draw_axis_labels(cr, &graph);
  draw_colour_key(cr, graph.box, low_db, low_db + GRAM_RANGE_DB);
  return true;
}
