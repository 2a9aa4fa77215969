// The spectrum that the window draws is the one that the plugin plays.
#include "common.h"

#include "dsp/texture/profile.h"
#include "ports/texture_settings.h"

static FbmTextureSettings settings_of(const FbmInstance* texture)
{
  float controls[FBM_MAX_PORTS] = {0};
  for (uint32_t i = 0; i < fbm_texture_plugin.port_count; ++i) {
    if (fbm_texture_plugin.ports[i].kind == FBM_CONTROL_IN) {
      controls[i] = test_host_get(texture, fbm_texture_plugin.ports[i].symbol);
    }
  }
  return fbm_texture_settings(controls, 1);
}

static double expected_power(const FbmProfile* profile, const Welch* welch, double low_hz)
{
  const double bin_hz = welch_bin_hz(welch, 1);
  double power = 0.0;
  for (size_t k = (size_t)ceil(low_hz / bin_hz); welch_bin_hz(welch, k) < 2.0 * low_hz; ++k) {
    const double hz = welch_bin_hz(welch, k);
    double density = fbm_profile_grains(profile, hz);
    for (uint32_t i = 0; i < profile->layer_count; ++i) {
      density += fbm_profile_layer(profile, i, hz, bin_hz);
    }
    power += density * fbm_profile_filters(profile, hz) * bin_hz;
  }
  return power;
}

static void check(const char* controls, double within_db)
{
  FbmSumModel model;
  FbmProfile profile;
  FbmInstance* texture = test_host_open("texture", RATE, "seed=1 %s", controls);
  const FbmTextureSettings settings = settings_of(texture);
  fbm_sum_model_init(&model, RATE, FBM_ISA_PLAIN);
  fbm_profile_init(&profile, &model, &settings);

  Recording take = test_host_record_once(texture, (Take){.frames = 20 * RATE});
  Welch welch = spectrum_of(&take, RATE, 8192);
  double worst_db = 0.0;
  for (uint32_t octave = 0; octave < 8; ++octave) {
    const double low_hz = 70 << octave;
    const double ratio =
        welch_power(&welch, low_hz, 2.0 * low_hz) / expected_power(&profile, &welch, low_hz);
    assert_near(power_db(ratio), 0, within_db);
    worst_db = fmax(worst_db, fabs(power_db(ratio)));
  }
  print_message("%.2f dB: %s\n", worst_db, controls);
  welch_free(&welch);
  recording_free(&take);
}

TEST(the_sum_and_the_filters_are_drawn_within_a_decibel)
{
  check("hurst=-1.1 level=-30", 1);
  check("hurst=0.7 lacunarity=3 level_mode=1", 1);
  check("basis=1 hurst=0.3", 1);
  check("basis=2 hurst=0.3", 1);
  check("basis=3 focus=0.3 frequency=50", 1);
  check("basis=3 focus=1 frequency=100", 1);
  check("basis=4 hurst=-0.5", 1);
  check("filter=2 resonance=0.6 filter_mix=0.8 lowcut=200", 1);
  check("band_low=300 band_high=6000 notch=1600 notch_width=1.5 level_mode=1", 1);
}

TEST(the_grains_are_drawn_within_two_decibels)
{
  check("grains=1 grain_rate=2000", 2);
  check("grains=0.6 grain_rate=700 grain_frequency=4500 grain_decay=0.3 level_mode=1", 2);
  check("grains=0.8 grain_rate=100 grain_frequency=400 grain_decay=40", 2);
}

RUN_TESTS(cmocka_unit_test(the_sum_and_the_filters_are_drawn_within_a_decibel),
          cmocka_unit_test(the_grains_are_drawn_within_two_decibels))
