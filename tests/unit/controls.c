// Cleaning and gliding the controls.
#include "core/controls.h"
#include "ports/texture.h"
#include "support/test.h"

static float cleaned(FbmTexturePort port, float value)
{
  return fbm_port_clean(&fbm_texture_plugin.ports[port], value, 123);
}

TEST(any_float_becomes_a_legal_value)
{
  assert_near(cleaned(FBM_TEXTURE_HURST, 0.25F), 0.25, 0);
  assert_near(cleaned(FBM_TEXTURE_HURST, INFINITY), 2, 0);
  assert_near(cleaned(FBM_TEXTURE_HURST, -7), -1.5, 0);
  assert_near(cleaned(FBM_TEXTURE_HURST, NAN), 123, 0);
  assert_near(cleaned(FBM_TEXTURE_SEED, 41.6F), 42, 0);
  assert_near(cleaned(FBM_TEXTURE_PLAY, 0.4F), 0, 0);
  assert_near(cleaned(FBM_TEXTURE_PLAY, 1e30F), 1, 0);
  assert_near(cleaned(FBM_TEXTURE_ENABLED, 0.01F), 1, 0);
}

static void check_glide(double rate_hz)
{
  const float level = -60.1F;
  float values[FBM_MAX_PORTS];
  FbmControls controls;
  fbm_controls_init(&controls, &fbm_texture_plugin, rate_hz);
  fbm_controls_set(&controls, FBM_TEXTURE_LEVEL, -20);
  fbm_controls_set(&controls, FBM_TEXTURE_FREQUENCY, 10);
  fbm_controls_set(&controls, FBM_TEXTURE_SEED, 1);
  fbm_controls_snap(&controls, values);

  fbm_controls_set(&controls, FBM_TEXTURE_LEVEL, level);
  fbm_controls_set(&controls, FBM_TEXTURE_FREQUENCY, 1000);
  fbm_controls_set(&controls, FBM_TEXTURE_SEED, 500);
  uint32_t ticks = 0;
  for (; values[FBM_TEXTURE_LEVEL] != level && ticks < 1000; ++ticks) {
    fbm_controls_glide(&controls, values);
    const double share = (-20.0 - (double)values[FBM_TEXTURE_LEVEL]) / 40.1;
    assert_near(log10((double)values[FBM_TEXTURE_FREQUENCY]), 1.0 + 2.0 * share, 1e-4);
    assert_near(values[FBM_TEXTURE_SEED], 500, 0);
  }
  assert_between(ticks * FBM_TICK_FRAMES / rate_hz, 0.03, 0.033);
  assert_near(values[FBM_TEXTURE_FREQUENCY], 1000, 0);
}

TEST(a_glide_takes_30_ms_keeps_to_its_scale_and_ends_exactly)
{
  check_glide(8000);
  check_glide(44100);
  check_glide(384000);
}

RUN_TESTS(cmocka_unit_test(any_float_becomes_a_legal_value),
          cmocka_unit_test(a_glide_takes_30_ms_keeps_to_its_scale_and_ends_exactly))
