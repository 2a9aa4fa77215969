// Every control of a plugin over the length of one file: steady, or swept through points.
#ifndef FBM_RENDER_AUTOMATION_H
#define FBM_RENDER_AUTOMATION_H

#include "render/base/report.h"
#include "render/base/times.h"

#include "ports/port.h"

enum {
  FBM_MAX_POINTS = 1000 // in all sweeps together
};

typedef struct {
  float value;
  bool has_time;
  FbmTime time;
  double frame; // once laid out
} FbmSweepPoint;

typedef struct {
  uint32_t first; // among the points
  uint32_t count; // 0 if the control is steady
} FbmSweepSpan;

/// Start with `plugin` and `values` set, and the rest zero.
typedef struct {
  const FbmPlugin* plugin;
  float values[FBM_MAX_PORTS]; // by port index; a sweep's first
  FbmSweepSpan sweeps[FBM_MAX_PORTS];
  FbmSweepPoint points[FBM_MAX_POINTS];
  uint32_t point_count;
} FbmAutomation;

/// Sets a control from text such as "0.5", "300~900" or "300..2000~5000@60%..400". The seed decides
/// each A~B.
FbmStatus fbm_automation_parse(FbmAutomation* automation, uint32_t index, const char* text,
                               uint32_t seed, uint32_t rate_hz);

/// Gives every point its frame, with 100% at `span_frames`. Refuses times that run backward.
FbmStatus fbm_automation_lay_out(FbmAutomation* automation, double span_frames, uint32_t rate_hz);

/// Returns a control's legal value at any frame, once laid out.
float fbm_automation_at(const FbmAutomation* automation, uint32_t index, double frame);

/// Makes a control steady at the legal value nearest to `value`, if the plugin has it.
void fbm_automation_fix(FbmAutomation* automation, const char* symbol, float value);

/// Returns the highest value that a control takes, or 0 if the plugin has no such control.
double fbm_automation_max(const FbmAutomation* automation, const char* symbol);

/// Returns the lowest, likewise.
double fbm_automation_min(const FbmAutomation* automation, const char* symbol);

/// Whether any control is swept.
bool fbm_automation_moves(const FbmAutomation* automation);

/// Whether the plugin has this control, and it is swept.
bool fbm_automation_sweeps(const FbmAutomation* automation, const char* symbol);

#endif
