// The measured spectrum, the ideal slope, and the H that was found.
#include "render/base/decibels.h"
#include "render/plot/panels.h"

#include <stdio.h>

#define MAX_RANGE_DB 140.0
#define SPARE_RANGE_DB 40.0 // beyond what the power law spans
#define SILENCE_DB (-280.0)

enum {
  COLUMNS = 400,
};

FbmWord fbm_panel_finding(const FbmPlotData* data)
{
  const FbmPowerLawFit fit = fbm_power_law_fit(data->law, &data->spectrum);
  const bool is_exact = fbm_exact_is_unscaled(data->job->options->exact);
  FbmWord finding = {""};
  if (is_exact && isfinite(data->exact_hurst)) {
    snprintf(finding.text, sizeof(finding.text),
             "Measured H = %.16s, by the variance of second differences at steps of 1 and 2",
             fbm_label_number(data->exact_hurst, 2, NULL).text);
  } else if (!is_exact && fit.high_hz > 0.0 && fit.middle_db > SILENCE_DB) {
    snprintf(finding.text, sizeof(finding.text),
             "Measured H = %.16s, by a least-squares line through the octaves from %g to %g Hz",
             fbm_label_number(fit.hurst, 2, NULL).text,
             fit.low_hz < 100.0 ? round(fit.low_hz * 1e3) / 1e3 : round(fit.low_hz),
             fit.high_hz < 100.0 ? round(fit.high_hz * 1e3) / 1e3 : round(fit.high_hz));
  } else if (data->law.high_hz > 0.0) {
    finding = (FbmWord){"H is not measured: that takes three octaves of the power law"};
  }
  return finding;
}

// Only its slope is promised, so it is laid through the middle of what was measured.
static void draw_ideal(cairo_t* cr, const FbmGraph* graph, const FbmPlotData* data)
{
  const FbmPowerLaw law = data->law;
  const FbmPowerLawFit fit = fbm_power_law_fit(law, &data->spectrum);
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
           fbm_label_number(law.hurst, 2, NULL).text, fbm_label_number(slope_db, 1, NULL).text);
  fbm_panel_note(cr, graph->box, 1, key.text, FBM_COLOUR_BRIGHT, law.exponent < 0.0);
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

static void draw_levels(cairo_t* cr, const FbmGraph* graph, const double* levels_db,
                        FbmColour colour)
{
  FbmPoint points[COLUMNS];
  for (size_t i = 0; i < COLUMNS; ++i) {
    points[i] = (FbmPoint){graph->box.x + graph->box.width * (double)i / (COLUMNS - 1),
                           fbm_graph_y(graph, fmax(levels_db[i], graph->y.first))};
  }
  fbm_draw_line(cr, points, COLUMNS, colour, 1.5);
}

void fbm_panel_spectrum(cairo_t* cr, FbmBox box, const FbmPlotData* data)
{
  const FbmDensity* spectrum = &data->spectrum;
  FbmGraph graph = {
      .box = fbm_panel_begin(cr, box, "Spectrum: power in each hertz against frequency")};
  if (!spectrum->bins) {
    fbm_panel_note(cr, graph.box, 0, "too short to measure", FBM_COLOUR_TEXT, true);
    return;
  }
  const double top_hz = spectrum->bin_hz * (double)(spectrum->bins - 1);
  graph.x = (FbmAxis){fmax(2.0 * spectrum->bin_hz, top_hz / 2400.0), top_hz, true, "Hz"};
  double levels_db[COLUMNS];
  const double law_db = fabs(data->law.exponent) * fbm_power_db(graph.x.last / graph.x.first);
  graph.y = find_levels(levels_db, spectrum, graph.x, fmin(law_db + SPARE_RANGE_DB, MAX_RANGE_DB));
  fbm_panel_axes(cr, &graph);
  fbm_draw_within(cr, graph.box);
  const bool is_left = data->law.exponent < 0.0;
  if (data->other && data->other->spectrum.bins) {
    double other_db[COLUMNS];
    find_levels(other_db, &data->other->spectrum, graph.x, MAX_RANGE_DB);
    draw_levels(cr, &graph, other_db, FBM_COLOUR_SKY);
    fbm_panel_note(cr, graph.box, 1, "the recording", FBM_COLOUR_SKY, is_left);
  }
  draw_levels(cr, &graph, levels_db, FBM_COLOUR_AMBER);
  draw_ideal(cr, &graph, data);
  fbm_panel_note(cr, graph.box, 0, data->other ? "the result" : "measured, by Welch's method",
                 FBM_COLOUR_AMBER, is_left);
  cairo_restore(cr);
}
