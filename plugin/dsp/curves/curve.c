#include "dsp/curves/curve.h"

// Speeds, in cells a frame. A layer would alias above MAX_STEP, so it fades out from FULL_STEP on.
#define FULL_STEP 0.45
#define MAX_STEP 0.5
#define MAX_FIRST_STEP 0.25 // layer 0 never fades, so its speed is limited instead

// With `spread` at 0, a lane reaches the end of its range when every layer is this many standard
// deviations out.
#define PLAIN_DEVIATIONS 3.0

// A stride is rounded down, so held values get this head start, in 2^-64 cells, to change on time.
#define HELD_LEAD (1ULL << 40U)

static FbmLayerKind kind_of(FbmCurveBasis basis, uint32_t layer)
{
  switch (basis) {
  case FBM_CURVE_MIDPOINT:
    return layer == 0 ? FBM_LAYER_LINES : FBM_LAYER_TRIANGLES;
  case FBM_CURVE_RIDGED:
    return FBM_LAYER_RIDGES;
  case FBM_CURVE_HELD:
    return FBM_LAYER_HELD;
  default:
    return FBM_LAYER_SPLINE;
  }
}

// A random offset keeps the layers' cells from lining up. Midpoint's triangles must line up, and
// held values must change on the beat, so only splines get one.
static uint64_t offset_of(const FbmCurveSettings* settings, uint32_t layer)
{
  switch (settings->basis) {
  case FBM_CURVE_MIDPOINT:
    return 0;
  case FBM_CURVE_HELD:
    return HELD_LEAD;
  default:
    return fbm_random_key(settings->seed, settings->first_stream, FBM_MAX_LAYERS + layer);
  }
}

// In a loop, each layer has the whole number of cells that is nearest to its speed. Returns whether
// that number changed for a layer in use.
static bool plan_speeds(FbmCurve* curve)
{
  const FbmCurveSettings* settings = &curve->settings;
  const double loop = (double)settings->loop_units;
  double speed = fmin(settings->cells_per_unit, MAX_FIRST_STEP / settings->units_per_frame);
  if (loop > 0.0) {
    // A line or a spline needs two values to move at all.
    speed = fmax(round(speed * loop), settings->basis == FBM_CURVE_HELD ? 1.0 : 2.0) / loop;
  }
  bool stepped = false;
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    double own = speed < FBM_CURVE_MAX_SPEED ? speed : FBM_CURVE_MAX_SPEED;
    if (loop > 0.0) {
      const uint64_t period = (uint64_t)(own * loop + 0.5);
      stepped |= i < curve->weights.count && period != curve->layers[i].period;
      fbm_layer_set_period(&curve->layers[i], period);
      own = fbm_clamp((double)period / loop, 0.0, FBM_CURVE_MAX_SPEED);
    }
    curve->motions[i].stride = fbm_stride(own);
    // The first row of triangles has one to each of layer 0's cells.
    speed *= curve->layers[i].kind == FBM_LAYER_LINES ? 1.0 : settings->fractal.lacunarity;
  }
  return stepped;
}

static double step_of(const FbmCurve* curve, uint32_t layer)
{
  return fbm_curve_speed(curve, layer) * curve->settings.units_per_frame;
}

// Gives the first `lane_count` lanes these weights, scaled to unit variance. Returns that scale.
static double set_gains(FbmCurve* curve, const double* weights, uint32_t lane_count)
{
  double power = 0.0;
  for (uint32_t i = 0; i < curve->weights.count; ++i) {
    power += weights[i] * weights[i] * fbm_layer_power(curve->layers[i].kind);
  }
  const double scale = 1.0 / sqrt(power);
  for (uint32_t i = 0; i < curve->weights.count; ++i) {
    for (uint32_t k = 0; k < lane_count; ++k) {
      curve->weights.gains[i].lane[k] = (float)(weights[i] * scale);
    }
  }
  return scale;
}

// Integrating a layer divides it by its speed. Sets lane 0's gains for that, and the slope that
// results.
static void integrate(FbmCurve* curve, double* weights)
{
  double slope_power = 0.0;
  for (uint32_t i = 0; i < curve->weights.count; ++i) {
    slope_power += weights[i] * weights[i] * FBM_SPLINE_SLOPE_POWER;
    weights[i] /= step_of(curve, i);
  }
  curve->weights.slope = set_gains(curve, weights, 1) * sqrt(slope_power);
}

static void plan_weights(FbmCurve* curve)
{
  double weights[FBM_MAX_LAYERS];
  const uint32_t wanted = fbm_octave_weights(curve->settings.fractal, weights);
  uint32_t count = 1;
  double total = weights[0];
  for (; count < wanted && step_of(curve, count) < MAX_STEP - 0x1p-30; ++count) {
    weights[count] *= fbm_clamp((MAX_STEP - step_of(curve, count)) / (MAX_STEP - FULL_STEP), 0, 1);
    total += weights[count];
  }
  curve->weights = (FbmCurveWeights){.count = count};
  const double scale = set_gains(curve, weights, FBM_LANE_COUNT);
  const double bound = total * PLAIN_DEVIATIONS * sqrt(fbm_layer_power(curve->layers[0].kind));
  curve->weights.plain_scale = (float)(1.0 / (scale * bound));
  if (curve->settings.integrated) {
    integrate(curve, weights);
  }
}

void fbm_curve_seek(FbmCurve* curve, FbmIsa isa, const FbmCurveSettings* settings, int64_t time)
{
  curve->isa = isa;
  curve->settings = *settings;
  curve->time = time;
  curve->anchor = 0;
  curve->weights_changed = false;
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    fbm_layer_init(&curve->layers[i], kind_of(settings->basis, i), isa, settings->seed,
                   settings->first_stream, i);
    curve->motions[i].start = (FbmPosition){0, offset_of(settings, i)};
  }
  plan_speeds(curve);
  plan_weights(curve);
}

// Makes new speeds count from where the layers are now. Unused layers move too, so that their place
// does not depend on when `octaves` brings them in.
static void move_anchor(FbmCurve* curve)
{
  const int64_t elapsed = fbm_curve_elapsed(curve, curve->time);
  for (uint32_t i = 0; i < FBM_MAX_LAYERS; ++i) {
    curve->motions[i].start = fbm_curve_position(curve, i, elapsed);
  }
  curve->anchor = curve->time;
}

bool fbm_curve_advance(FbmCurve* curve, const FbmCurveSettings* settings, int64_t time)
{
  const FbmCurveSettings* old = &curve->settings;
  if (settings->seed != old->seed || settings->basis != old->basis ||
      settings->loop_units != old->loop_units) {
    fbm_curve_seek(curve, curve->isa, settings, time);
    return true;
  }
  const bool new_speeds = settings->cells_per_unit != old->cells_per_unit ||
                          settings->units_per_frame != old->units_per_frame ||
                          settings->fractal.lacunarity != old->fractal.lacunarity;
  curve->time = time;
  curve->weights_changed = new_speeds || settings->fractal.hurst != old->fractal.hurst ||
                           settings->fractal.octaves != old->fractal.octaves;
  if (!curve->weights_changed) {
    return false;
  }
  if (new_speeds && !settings->loop_units) {
    move_anchor(curve);
  }
  curve->settings = *settings;
  const bool stepped = new_speeds && plan_speeds(curve);
  curve->old_weights = curve->weights;
  plan_weights(curve);
  return stepped;
}

FbmQuad fbm_curve_read(FbmCurve* curve, int64_t units)
{
  const int64_t elapsed = fbm_curve_elapsed(curve, curve->time + units);
  FbmQuad sum = {0};
  for (uint32_t i = 0; i < curve->weights.count; ++i) {
    const FbmPosition position = fbm_curve_position(curve, i, elapsed);
    FbmQuad value = fbm_layer_read(&curve->layers[i], position);
    if (curve->settings.integrated) {
      value.lane[0] = fbm_layer_slope(&curve->layers[i], position) *
                      (float)(step_of(curve, i) / curve->weights.slope);
    }
    fbm_quad_add_product(&sum, value, curve->weights.gains[i]);
  }
  return sum;
}
