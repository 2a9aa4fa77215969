// An Ambience's model as the controls play it: the numbers behind its picture, and its spectrum as
// a figure.
#ifndef FBM_VIEWS_AMBIENCE_MODEL_VIEW_H
#define FBM_VIEWS_AMBIENCE_MODEL_VIEW_H

#include "dsp/ambience/cascade.h"
#include "dsp/ambience/spectrum.h"
#include "views/pen.h"
#include "views/scene.h"

enum {
  FBM_MODEL_VIEW_BINS = 256
};

/// All zero at first, from fbm_allocate_aligned(). Powers are one channel's, in a third of an
/// octave, before `gain`.
typedef struct {
  FbmModel model;
  FbmCascade cascade;
  FbmPlayedSpectrum spectrum;
  FbmAmbienceSettings settings;
  uint64_t model_id; // of the bytes that `model` was read from
  bool has_model;
  double top_db; // of the graph; it depends on the model alone

  double quiet[FBM_MODEL_VIEW_BINS];  // the bed is below this a twentieth of the time
  double loud[FBM_MODEL_VIEW_BINS];   // and above this as often
  double events[FBM_MODEL_VIEW_BINS]; // their mean
  double mean[FBM_MODEL_VIEW_BINS];   // of the bed and the events together

  double depth_db[FBM_CASCADE_LAYERS][FBM_BANDS]; // the standard deviation that each layer gives
  double event_rate_hz;
} FbmModelView;

/// Returns false if the scene has no model, or one that cannot be read.
bool fbm_model_view_update(FbmModelView* view, const FbmScene* scene);

/// The bins are evenly spaced along the graph.
double fbm_model_view_hz(double bin);

/// Returns the power of one of the model's tones.
double fbm_model_view_tone(const FbmModelView* view, uint32_t tone);

/// Returns the axes: hertz, and dB after `gain`.
FbmGraph fbm_model_view_graph(const FbmModelView* view, FbmBox box, const FbmScene* scene);

/// Draws the bed's range, the events' mean, the tones, and over them the whole's mean.
void fbm_model_view_draw(const FbmModelView* view, const FbmPen* pen, FbmBox box);

#endif
