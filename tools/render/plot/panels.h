// The parts of a plot. Each fills a box, with its heading and the labels of its axes.
#ifndef FBM_RENDER_PANELS_H
#define FBM_RENDER_PANELS_H

#include "render/plot/plot_data.h"

#include "views/picture.h"

/// Draws a part's heading and the background of its graph, and returns the graph's box.
FbmBox fbm_panel_begin(cairo_t* cr, FbmBox box, const char* heading);

/// Draws a graph's grid and labels.
void fbm_panel_axes(cairo_t* cr, const FbmGraph* graph);

/// Writes a line of text at the top of a graph, in one of its corners.
void fbm_panel_note(cairo_t* cr, FbmBox graph, int line, const char* text, FbmColour colour,
                    bool is_left);

void fbm_panel_waveform(cairo_t* cr, FbmBox box, const FbmPlotData* data);

/// Converts the data's path to page coordinates in place, so it can be called only once.
void fbm_panel_path(cairo_t* cr, FbmBox box, FbmPlotData* data);

void fbm_panel_spectrum(cairo_t* cr, FbmBox box, const FbmPlotData* data);

/// Returns false without memory.
bool fbm_panel_spectrogram(cairo_t* cr, FbmBox box, const FbmPlotData* data);

/// Returns the H that was measured and how, or why none was.
FbmWord fbm_panel_finding(const FbmPlotData* data);

#endif
