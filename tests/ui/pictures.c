// The pictures show what the plugins really do.
#include "host/events.h"
#include "support/exercise.h"
#include "support/terrain.h"
#include "support/welch.h"
#include "ui/fake_editor.h"
#include "ui/paint.h"
#include "views/lanes/history.h"
#include "views/spectrum/spectrum.h"
#include "views/wave/landscape.h"

#include <cairo-svg.h>

#define RATE_HZ 48000.0

// Returns the drawn spectrum's worst error in any octave that is within 50 dB of the level.
static double spectrum_error_db(const FbmSpectrumView* view, const Welch* welch)
{
  enum {
    OCTAVE = 23
  }; // bins
  double worst = 0.0;
  for (uint32_t first = 3 * OCTAVE; first + OCTAVE < FBM_VIEW_BINS; first += OCTAVE) {
    double drawn = 0.0;
    for (uint32_t bin = first; bin < first + OCTAVE; ++bin) {
      drawn += (view->heard[bin] + view->heard[bin + 1]) / 2.0 *
               (fbm_spectrum_view_hz(bin + 1) - fbm_spectrum_view_hz(bin));
    }
    const double real =
        welch_power(welch, fbm_spectrum_view_hz(first), fbm_spectrum_view_hz(first + OCTAVE));
    worst = fmax(drawn, real) > 1e-7 ? fmax(worst, fabs(10.0 * log10(drawn / real))) : worst;
  }
  return worst;
}

TEST(the_spectrum_is_that_of_the_sound)
{
  static const struct {
    const char* controls;
    double most_db;
  } cases[] = {{"hurst=0", 0.6},
               {"hurst=0.5 frequency=300 level=-10", 0.6},
               {"hurst=-1.2 lacunarity=3", 0.8},
               {"basis=1 hurst=0.3 octaves=6.5", 1.0},
               {"basis=4 filter=2 cutoff=900 resonance=0.4 lowcut=200", 1.0},
               {"band_low=200 band_high=5000 notch=1000", 1.5},
               {"grains=0.7 grain_rate=2000", 3.0}};
  FakeEditor* fake = fake_editor_open("texture", 1.0);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FbmInstance* instance = test_host_open("texture", RATE_HZ, "seed=1 %s", cases[i].controls);
    fake_editor_follow(fake, instance);
    fake_editor_paint(fake);
    Recording sound = test_host_record_once(instance, (Take){.frames = (size_t)(20 * RATE_HZ)});
    Welch welch = welch_new(RATE_HZ, 16384);
    welch_add(&welch, sound.channels[0], sound.frames);
    const double error_db = spectrum_error_db(fake->editor->picture_memory, &welch);
    print_message("%s: %.2f dB\n", cases[i].controls, error_db);
    assert_below(error_db, cases[i].most_db);
    welch_free(&welch);
    recording_free(&sound);
  }
  fake_editor_close(fake);
}

TEST(the_ideal_slope_lies_on_pink_noise)
{
  FakeEditor* fake = fake_editor_open("texture", 1.0);
  const FbmSpectrumView* view = fake->editor->picture_memory;
  const double at_1_hz = fbm_spectrum_view_ideal(view, &fake->editor->remote.scene);
  for (uint32_t bin = 30; bin < FBM_VIEW_BINS; ++bin) {
    assert_near(10.0 * log10(view->heard[bin] * fbm_spectrum_view_hz(bin) / at_1_hz), 0.0, 0.2);
  }
  fake_editor_close(fake);
}

TEST(the_map_has_the_heights_that_the_orbit_reads)
{
  FbmMap* map = non_null(calloc(1, sizeof(FbmMap)));
  cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 8, 8);
  cairo_t* cr = cairo_create(surface);
  Dice dice = {2, 0};
  for (uint32_t round = 0; round < 12; ++round) {
    const FbmWaveSettings settings = {.seed = 1 + round / 4,
                                      .shape = FBM_SHAPE_TERRAIN,
                                      .law = (FbmLevelLaw)(round % 2),
                                      .fractal = {roll(&dice, -0.5, 2), 2, roll(&dice, 1, 7)},
                                      .bias = round % 4 < 2 ? 0.0 : 0.4,
                                      .radius = 0.2};
    float heights[FBM_MAP_SIDE];
    fbm_draw_landscape(map, cr, (FbmBox){0, 0, 8, 8}, &settings);
    terrain_heights(&settings, map->points[37], heights, FBM_MAP_SIDE);
    for (size_t x = 0; x < FBM_MAP_SIDE; ++x) {
      assert_near(map->heights[37][x], heights[x], 1e-4);
    }
  }
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  free(map);
}

TEST(the_lanes_scroll_while_there_is_movement_in_sight_and_then_rest)
{
  FakeEditor* fake = fake_editor_open("mod", 1.0);
  FbmInstance* instance =
      test_host_open("mod", RATE_HZ, "seed=1 frequency=2"); // four seconds in sight
  const FbmHistory* history = fake->editor->picture_memory;
  for (int tenths = 0; tenths < 70; ++tenths) {
    test_host_set(instance, "hold=%d", tenths >= 20);
    test_host_skip(instance, 4800);
    fake_editor_follow(fake, instance);
    fbm_editor_pass_time(fake->editor, 0.1);
    assert_true(history->now.values.lane[3] == test_host_get(instance, "value_4"));
    if (tenths < 60 || tenths > 65) {
      assert_int_equal(fbm_editor_needs_paint(fake->editor), tenths < 60);
    }
    fake_editor_paint(fake);
  }
  test_host_close(instance);
  fake_editor_close(fake);
}

TEST_EACH_PLUGIN(the_fractal_controls_move_the_picture_and_bring_it_back)
{
  static const char* const symbols[] = {"hurst", "lacunarity", "octaves"};
  FbmInstance* instance = exercise_open(plugin, RATE_HZ);
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  const uint64_t at_first = fake_editor_paint_part(fake, "picture");
  for (size_t i = 0; i < COUNT(symbols); ++i) {
    fake_editor_receive(fake, symbols[i], 1.5F);
    assert_int_not_equal(fake_editor_paint_part(fake, "picture"), at_first);
    fake_editor_receive(fake, symbols[i], fake_editor_widget(fake, symbols[i])->port->initial);
    assert_int_equal(fake_editor_paint_part(fake, "picture"), at_first);
  }
  assert_sent(fake, "");
  fake_editor_close(fake);
  test_host_close(instance);
}

static cairo_status_t discard(void* data, const unsigned char* bytes, unsigned count)
{
  (void)data, (void)bytes, (void)count;
  return CAIRO_STATUS_SUCCESS;
}

// A number that is not finite would stop a cairo context for good.
TEST_EACH_PLUGIN(any_settings_can_be_drawn_as_pixels_and_as_vectors)
{
  FbmInstance* instance = exercise_open(plugin, RATE_HZ);
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  Dice dice = {5, 0};
  for (int round = 0; round < 60; ++round) {
    FbmScene scene;
    fbm_scene_init(&scene, plugin);
    scene.model = fake->editor->remote.scene.model;
    for (uint32_t i = 0; i < plugin->port_count; ++i) {
      fbm_scene_set(&scene, i, exercise_roll_value(&plugin->ports[i], &dice));
    }
    cairo_surface_t* surface = round % 10
                                   ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, 600, 200)
                                   : cairo_svg_surface_create_for_stream(discard, NULL, 600, 200);
    cairo_t* cr = cairo_create(surface);
    assert_true(fbm_draw_picture(cr, (FbmBox){0, 0, 600, 200}, &scene));
    assert_int_equal(cairo_status(cr), CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
  }
  fake_editor_close(fake);
  test_host_close(instance);
}

TEST(drifts_lanes_rest_while_their_depth_is_zero)
{
  FbmInstance* instance = test_host_open("drift", RATE_HZ, "seed=1 pitch=0 tremolo=0 pan=0 tone=0");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  static const char* const depths[] = {"pitch", "tremolo", "pan", "tone"};
  const FbmHistory* history = fake->editor->picture_memory;
  const uint64_t at_rest = fake_editor_paint_part(fake, "picture");
  test_host_set(instance, "hurst=0"); // every lane's curve changes, but none is heard
  fake_editor_run_frame(fake, 4800);
  assert_int_equal(fake_editor_paint_part(fake, "picture"), at_rest);
  for (size_t moving = 0; moving < COUNT(depths); ++moving) {
    test_host_set(instance, "pitch=0 tremolo=0 pan=0 tone=0 %s=0.5", depths[moving]);
    fake_editor_run_frame(fake, 4800);
    for (size_t k = 0; k < COUNT(depths); ++k) {
      assert_int_equal(history->now.values.lane[k] != 0.5F, k == moving);
    }
  }
  fake_editor_close(fake);
  test_host_close(instance);
}

RUN_TESTS(cmocka_unit_test(drifts_lanes_rest_while_their_depth_is_zero),
          cmocka_unit_test(the_map_has_the_heights_that_the_orbit_reads),
          cmocka_unit_test(the_spectrum_is_that_of_the_sound),
          cmocka_unit_test(the_ideal_slope_lies_on_pink_noise),
          cmocka_unit_test(the_lanes_scroll_while_there_is_movement_in_sight_and_then_rest),
          cmocka_unit_test(the_fractal_controls_move_the_picture_and_bring_it_back),
          cmocka_unit_test(any_settings_can_be_drawn_as_pixels_and_as_vectors))
