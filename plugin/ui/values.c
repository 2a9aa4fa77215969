#include "ui/values.h"

#include "dsp/common.h"
#include "ui/named_values.h"

#define WHEEL_STEPS 100.0
#define FINE_WHEEL_STEPS 1000.0

uint32_t fbm_choice_count(const FbmPort* port)
{
  uint32_t count = 0;
  while (port->choices && port->choices[count].label) {
    ++count;
  }
  return count;
}

static FbmAxis range(const FbmPort* port)
{
  return (FbmAxis){port->min, port->max, port->flags & FBM_LOGARITHMIC, NULL};
}

// A time or a frequency that starts at 0 cannot be logarithmic, but still needs a fine low end.
static double taper(const FbmPort* port)
{
  if (port->unit == FBM_HZ && port->min == 0.0F && port->max >= 10000.0F) {
    return 5.0; // about 600 Hz half way, as on a logarithmic knob from 20 Hz
  }
  const bool timed = port->unit == FBM_HZ || port->unit == FBM_SECONDS || port->unit == FBM_BEATS;
  return timed && port->min == 0.0F ? 3.0 : 1.0;
}

double fbm_value_position(const FbmPort* port, float value)
{
  if (port->choices) {
    return (double)(fbm_port_nearest_choice(port, value) - port->choices) /
           (fbm_choice_count(port) - 1.0);
  }
  return pow(fbm_clamp(fbm_axis_place(range(port), value), 0.0, 1.0), 1.0 / taper(port));
}

// A negative result means rounding to tens or hundreds.
static int usual_decimals(const FbmPort* port, double value)
{
  if (!fbm_port_is_continuous(port) || port->unit == FBM_BEATS || port->unit == FBM_SEMITONES) {
    return 0;
  }
  if ((port->flags & FBM_LOGARITHMIC) || taper(port) > 1.0) {
    return value > 0.0 ? (int)fmin(2.0 - floor(log10(value * 1.000001)), 5.0) : 0;
  }
  return port->max - port->min <= 20.0F ? 2 : 1;
}

float fbm_value_round(const FbmPort* port, double value, bool fine)
{
  const double unit = pow(10.0, usual_decimals(port, value) + fine);
  return fbm_port_clean(port, (float)(round(value * unit) / unit), port->initial) + 0.0F; // not -0
}

float fbm_value_at(const FbmPort* port, double position, bool fine)
{
  position = fbm_clamp(position, 0.0, 1.0);
  if (port->choices) {
    return port->choices[lround(position * (fbm_choice_count(port) - 1.0))].value;
  }
  return fbm_value_round(port, fbm_axis_value(range(port), pow(position, taper(port))), fine);
}

float fbm_value_step(const FbmPort* port, float value, int steps, bool fine)
{
  if (!port->choices && !fbm_port_is_continuous(port)) {
    return fbm_value_round(port, (double)value + steps, false);
  }
  const double step = port->choices ? steps / (fbm_choice_count(port) - 1.0)
                                    : steps / (fine ? FINE_WHEEL_STEPS : WHEEL_STEPS);
  double position = fbm_value_position(port, value);
  float next = value;
  // Rounding may undo a small step, so go on to the first value that differs.
  while (steps != 0 && position >= 0.0 && position <= 1.0 &&
         (next - value) * (float)steps <= 0.0F) {
    position += step;
    next = fbm_value_at(port, position, fine);
  }
  return next;
}

// `shift` moves the decimal point to the left, as from Hz to kHz. A value that was set finely gets
// one more digit.
static FbmLabel write_number(const FbmPort* port, float value, int shift, const char* unit)
{
  const bool finer = fbm_value_round(port, value, true) != fbm_value_round(port, value, false);
  const int decimals = usual_decimals(port, value) + finer + shift;
  return fbm_label_number((double)value * pow(10.0, -shift), decimals > 0 ? decimals : 0, unit);
}

FbmLabel fbm_value_label(const FbmPort* port, float value)
{
  if (port->choices) {
    return fbm_label_join(fbm_port_nearest_choice(port, value)->label, "");
  }
  if (port->flags & (FBM_TOGGLE | FBM_TRIGGER)) {
    return fbm_label_join(value > 0.0F ? "on" : "off", "");
  }
  if (fbm_value_name(port, value)) {
    return fbm_label_join(fbm_value_name(port, value), "");
  }
  if (port->unit == FBM_HZ && value >= 1000.0F) {
    return write_number(port, value, 3, "kHz");
  }
  if (port->unit == FBM_SECONDS && value > 0.0F && value < 1.0F) {
    return write_number(port, value, -3, "ms");
  }
  const char* unit = port->unit == FBM_CENTS       ? "ct"
                     : port->unit == FBM_SEMITONES ? "st"
                     : port->unit == FBM_OCTAVES   ? "oct"
                                                   : fbm_unit_symbol(port->unit);
  return write_number(port, value, 0, unit);
}

FbmLabel fbm_value_digits(const FbmPort* port, float value)
{
  return write_number(port, value, 0, NULL);
}
