#include "render/cli/automation.h"

#include "render/base/random_share.h"
#include "render/cli/controls.h"

#include <math.h>
#include <string.h>

// Interpolates by ratios on a logarithmic port, and on the band's frequencies, whose ports are
// linear only so that 0 can mean off.
static float interpolate(const FbmPort* port, double from, double to, double share)
{
  const bool by_ratios = (port->flags & FBM_LOGARITHMIC) ||
                         strncmp(port->symbol, "band_", strlen("band_")) == 0 ||
                         strcmp(port->symbol, "notch") == 0;
  const bool is_geometric = by_ratios && from > 0.0 && to > 0.0;
  const double value = is_geometric ? from * pow(to / from, share) : from + share * (to - from);
  return fbm_port_clean(port, (float)value, (float)from);
}

// Every choice or whole number in the range is as likely as any other.
static float random_value(const FbmPort* port, float low, float high, double share)
{
  if (fbm_port_is_continuous(port)) {
    return interpolate(port, low, high, share);
  }
  if (!port->choices) {
    return low + (float)floor(share * (double)(high - low + 1.0F));
  }
  uint32_t count = 0;
  for (const FbmChoice* choice = port->choices; choice->label; ++choice) {
    count += choice->value >= low && choice->value <= high;
  }
  uint32_t skips = (uint32_t)(share * count);
  const FbmChoice* choice = port->choices;
  while (choice->value < low || choice->value > high || skips-- > 0) {
    ++choice;
  }
  return choice->value;
}

static FbmStatus parse_value(const FbmPort* port, const char* text, double share, float* value)
{
  FbmWord first;
  const char* second = NULL;
  float other = 0.0F;
  fbm_split(text, "~", &first, &second);
  FbmStatus status = fbm_control_parse(port, first.text, value);
  if (!status && second) {
    status = fbm_control_parse(port, second, &other);
    *value =
        status ? *value : random_value(port, fminf(*value, other), fmaxf(*value, other), share);
  }
  return status;
}

static FbmStatus parse_point(FbmSweepPoint* point, const FbmPort* port, const char* text,
                             uint32_t point_index, uint32_t seed, uint32_t rate_hz)
{
  FbmWord value;
  const char* time = NULL;
  fbm_split(text, "@", &value, &time);
  *point = (FbmSweepPoint){.has_time = time != NULL};
  FbmTimeRange times = {0};
  if (time && !fbm_parse_times(time, &times)) {
    return FBM_REFUSE("%s: '%s' is not a time; write a point like 0.5@2s, 0.5@60%% or 0.5@40~60%%",
                      fbm_flag_phrase(port->symbol).text, time);
  }
  point->time =
      fbm_time_within(times, fbm_random_share(seed, port->symbol, 2 * point_index + 1), rate_hz);
  return parse_value(port, value.text, fbm_random_share(seed, port->symbol, 2 * point_index),
                     &point->value);
}

// 0...1 would read as a sweep to 0.1, and a lone point has no use for its time.
static bool is_misshapen(const char* text)
{
  return strstr(text, "...") || (strchr(text, '@') && !strstr(text, ".."));
}

static FbmStatus refuse_shape(const FbmPort* port, const char* text)
{
  return FBM_REFUSE("%s: '%s' is neither a value nor a sweep; write one like A..B or A..B@2s..C",
                    fbm_flag_phrase(port->symbol).text, text);
}

FbmStatus fbm_automation_parse(FbmAutomation* automation, uint32_t index, const char* text,
                               uint32_t seed, uint32_t rate_hz)
{
  const FbmPort* port = &automation->plugin->ports[index];
  FbmSweepSpan sweep = {automation->point_count, 0};
  FbmSweepPoint* points = &automation->points[sweep.first];
  if (is_misshapen(text)) {
    return refuse_shape(port, text);
  }
  for (const char* rest = text; rest; ++sweep.count) {
    FbmWord word;
    if (!fbm_split(rest, "..", &word, &rest) || !*word.text) {
      return refuse_shape(port, text);
    }
    FbmSweepPoint point;
    const FbmStatus status = parse_point(&point, port, word.text, sweep.count, seed, rate_hz);
    if (status) {
      return status;
    }
    if (sweep.count == 0) {
      automation->values[index] = point.value;
      if (!rest) {
        break;
      }
    }
    if (sweep.first + sweep.count == FBM_MAX_POINTS) {
      return FBM_REFUSE("%s: the sweeps have more than %d points in all",
                        fbm_flag_phrase(port->symbol).text, FBM_MAX_POINTS);
    }
    points[sweep.count] = point;
  }
  automation->sweeps[index] = sweep;
  automation->point_count += sweep.count;
  return FBM_DONE;
}

// Points with no time are spread evenly between those that have one. False if time runs backward.
static bool lay_out(FbmSweepPoint* points, uint32_t count, double span_frames, uint32_t rate_hz)
{
  uint32_t anchor = 0;
  for (uint32_t i = 0; i < count; ++i) {
    FbmSweepPoint* point = &points[i];
    if (point->has_time) {
      point->frame = point->time.unit == FBM_IN_PERCENT ? point->time.amount * span_frames / 100.0
                                                        : fbm_time_frames(point->time, rate_hz);
    } else if (i == 0 || i == count - 1) {
      point->frame = i == 0 ? 0.0 : fmax(span_frames, points[anchor].frame);
    } else {
      continue;
    }
    const double length = point->frame - points[anchor].frame;
    if (length < 0.0) {
      return false;
    }
    for (uint32_t j = anchor + 1; j < i; ++j) {
      points[j].frame = points[anchor].frame + length * (j - anchor) / (i - anchor);
    }
    anchor = i;
  }
  return true;
}

FbmStatus fbm_automation_lay_out(FbmAutomation* automation, double span_frames, uint32_t rate_hz)
{
  for (uint32_t i = 0; i < automation->plugin->port_count; ++i) {
    const FbmSweepSpan sweep = automation->sweeps[i];
    if (!lay_out(&automation->points[sweep.first], sweep.count, span_frames, rate_hz)) {
      return FBM_REFUSE("%s: the sweep's times run backward; give each point a later @time",
                        fbm_flag_phrase(automation->plugin->ports[i].symbol).text);
    }
  }
  return FBM_DONE;
}

float fbm_automation_at(const FbmAutomation* automation, uint32_t index, double frame)
{
  const FbmSweepSpan sweep = automation->sweeps[index];
  const FbmSweepPoint* points = &automation->points[sweep.first];
  if (sweep.count == 0 || frame <= points[0].frame) {
    return automation->values[index];
  }
  for (uint32_t i = 1; i < sweep.count; ++i) {
    const FbmSweepPoint* from = &points[i - 1];
    if (frame < points[i].frame) {
      return interpolate(&automation->plugin->ports[index], from->value, points[i].value,
                         (frame - from->frame) / (points[i].frame - from->frame));
    }
  }
  return points[sweep.count - 1].value;
}

void fbm_automation_fix(FbmAutomation* automation, const char* symbol, float value)
{
  const int32_t index = fbm_plugin_find_port(automation->plugin, symbol);
  if (index != FBM_NO_PORT) {
    automation->values[index] = fbm_port_clean(&automation->plugin->ports[index], value, value);
    automation->sweeps[index].count = 0;
  }
}

// A sweep runs straight between its points, so its extremes are among them.
static double find_extreme(const FbmAutomation* automation, const char* symbol,
                           float (*choose)(float, float))
{
  const int32_t index = fbm_plugin_find_port(automation->plugin, symbol);
  if (index == FBM_NO_PORT) {
    return 0.0;
  }
  float extreme = automation->values[index];
  for (uint32_t i = 0; i < automation->sweeps[index].count; ++i) {
    extreme = choose(extreme, automation->points[automation->sweeps[index].first + i].value);
  }
  return extreme;
}

double fbm_automation_max(const FbmAutomation* automation, const char* symbol)
{
  return find_extreme(automation, symbol, fmaxf);
}

double fbm_automation_min(const FbmAutomation* automation, const char* symbol)
{
  return find_extreme(automation, symbol, fminf);
}

bool fbm_automation_moves(const FbmAutomation* automation)
{
  for (uint32_t i = 0; i < automation->plugin->port_count; ++i) {
    if (automation->sweeps[i].count) {
      return true;
    }
  }
  return false;
}

bool fbm_automation_sweeps(const FbmAutomation* automation, const char* symbol)
{
  const int32_t index = fbm_plugin_find_port(automation->plugin, symbol);
  return index != FBM_NO_PORT && automation->sweeps[index].count > 0;
}
