#include "dsp/filters/chebyshev.h"

#include <complex.h>

enum {
  ORDER = 2 * FBM_CASCADE_SECTIONS,
  BANDSTOP_ORDER = ORDER / 2, // of its low-pass prototype
};

#define RIPPLE_EPSILON 0.06794 // sqrt(10^(0.02 dB / 10) - 1)
#define HALF_POWER_EDGE 1.0906 // cosh(acosh(1 / epsilon) / 8): over the end of the ripple
#define STOP_EPSILON 0.00708   // 10^(-43 dB / 20)

// The analogue section (high s^2 + low w^2) / (s^2 + 2 Re(-pole) s + w^2), where w is |pole|, as a
// trapezoidal state-variable filter (Zavalishin; Simper).
static void set_section(FbmCascadeDesign* design, uint32_t section, double complex pole,
                        double high, double low)
{
  const double g = sqrt(creal(pole) * creal(pole) + cimag(pole) * cimag(pole));
  const double feedback = g - 2.0 * creal(pole) / g;
  const double a = 1.0 / (1.0 + g * feedback);
  const double values[FBM_CASCADE_COEFFICIENTS] = {
      [FBM_CASCADE_CROSS] = 2.0 * g * a,
      [FBM_CASCADE_BAND_LOSS] = -2.0 * g * feedback * a,
      [FBM_CASCADE_LOW_GAIN] = 2.0 * g * g * a,
      [FBM_CASCADE_OUT_ERROR] = a * (high + low * g * g),
      [FBM_CASCADE_OUT_BAND] = a * (low * g - high * feedback),
      [FBM_CASCADE_OUT_LOW] = low,
  };
  for (uint32_t i = 0; i < FBM_CASCADE_COEFFICIENTS; ++i) {
    design->coefficients[i][section] = (float)values[i];
    design->coefficients[i][FBM_CASCADE_SECTIONS + section] = (float)values[i];
  }
}

static double pole_angle(uint32_t index, uint32_t order)
{
  return FBM_PI * (order - 1 - 2 * index) / (2.0 * order);
}

// A pole of the type I low-pass whose ripple ends at 1. The first is the most damped.
static double complex type_1_pole(uint32_t index, uint32_t order, double epsilon)
{
  const double spread = asinh(1.0 / epsilon) / order;
  const double angle = pole_angle(index, order);
  return -sinh(spread) * sin(angle) + cosh(spread) * cos(angle) * (double complex)I;
}

void fbm_chebyshev_lowpass(FbmCascadeDesign* design, double edge)
{
  for (uint32_t s = 0; s < FBM_CASCADE_SECTIONS; ++s) {
    set_section(design, s, edge / HALF_POWER_EDGE * type_1_pole(s, ORDER, RIPPLE_EPSILON), 0.0,
                1.0);
  }
}

void fbm_chebyshev_highpass(FbmCascadeDesign* design, double edge)
{
  for (uint32_t s = 0; s < FBM_CASCADE_SECTIONS; ++s) {
    set_section(design, s, edge * HALF_POWER_EDGE / type_1_pole(s, ORDER, RIPPLE_EPSILON), 1.0,
                0.0);
  }
}

// Chebyshev's polynomial of twice the order of the one whose value is `t`.
static double double_order(double t)
{
  return 2.0 * t * t - 1.0;
}

double fbm_chebyshev_power_gain(double ratio)
{
  const double t =
      RIPPLE_EPSILON * double_order(double_order(double_order(ratio * HALF_POWER_EDGE)));
  return 1.0 / (1.0 + t * t);
}

// Type II's high-pass has type I's poles, and zeros at the roots of Chebyshev's polynomial. The
// band-pass transform turns each of them into two, one on each side of the centre.
void fbm_chebyshev_bandstop(FbmCascadeDesign* design, double low, double high)
{
  const double centre_squared = low * high;
  const double half_width = (high - low) / 2.0;
  for (uint32_t i = 0; i < BANDSTOP_ORDER / 2; ++i) {
    const double complex pole = half_width * type_1_pole(i, BANDSTOP_ORDER, STOP_EPSILON);
    const double zero = half_width * cos(pole_angle(i, BANDSTOP_ORDER));
    const double complex upper_pole = pole - csqrt(pole * pole - centre_squared);
    const double upper_zero = zero + sqrt(zero * zero + centre_squared);
    const double ratio = upper_zero / cabs(upper_pole);
    set_section(design, 2 * i, upper_pole, 1.0 / (ratio * ratio), 1.0);
    set_section(design, 2 * i + 1, centre_squared / upper_pole, ratio * ratio, 1.0);
  }
}

double fbm_chebyshev_bandstop_power_gain(double frequency, double low, double high)
{
  const double x = (frequency - low * high / frequency) / (high - low);
  const double t = STOP_EPSILON * double_order(double_order(x));
  return t * t / (1.0 + t * t);
}

void fbm_cascade_scale(FbmCascadeDesign* design, double gain)
{
  for (uint32_t i = FBM_CASCADE_OUT_ERROR; i <= FBM_CASCADE_OUT_LOW; ++i) {
    design->coefficients[i][FBM_CASCADE_SECTIONS - 1] *= (float)gain;
    design->coefficients[i][FBM_CASCADE_ELEMENTS - 1] *= (float)gain;
  }
}
