// The Synth's routes, rings, graphs and meters.
#include "support/exercise.h"
#include "support/score.h"
#include "support/welch.h"
#include "ui/fake_editor.h"
#include "ui/parts.h"
#include "views/graphs/curves.h"
#include "views/modulation_range.h"

#define RATE_HZ 48000.0

static void choose(FakeEditor* fake, const char* symbol, const char* label)
{
  const FbmWidget* menu = fake_editor_widget(fake, symbol);
  uint32_t choice = 0;
  while (strcmp(menu->port->choices[choice].label, label) != 0) {
    ++choice;
  }
  fake_editor_press(fake, symbol);
  fake_editor_click(fake, fbm_box_centre(fbm_choice_box(&fake->editor->layout, menu, choice)));
}

static FbmModulationRange reach_of(const FakeEditor* fake, const char* symbol)
{
  return fbm_modulation_range(&fake->editor->remote.scene, fake_editor_widget(fake, symbol)->index);
}

TEST(a_route_is_made_by_name_and_rings_its_knob)
{
  FakeEditor* fake = fake_editor_open("synth", 1.0);
  const uint64_t plain = fake_editor_paint_part(fake, "level");
  fake_editor_press(fake, "Modulation");
  choose(fake, "mod7_source", "lfo");
  choose(fake, "mod7_via", "wheel");
  choose(fake, "mod7_target", "level");
  assert_int_equal(fake_editor_paint_part(fake, "level"), plain);
  fake_editor_drag(fake, "mod7_amount", (FbmPoint){75, 0}, false);
  assert_sent(
      fake, "[mod7_source mod7_source=8 mod7_source] [mod7_via mod7_via=3 mod7_via] "
            "[mod7_target mod7_target=6 mod7_target] [mod7_amount mod7_amount=0.75 mod7_amount] ");
  assert_int_not_equal(fake_editor_paint_part(fake, "level"), plain);
  assert_near(reach_of(fake, "level").low, -20 - 18, 1e-4);
  assert_near(reach_of(fake, "level").high, -20 + 12, 1e-4); // the limit of a voice's routed level
  assert_false(reach_of(fake, "hurst").is_moved);

  choose(fake, "mod7_source", "velocity");
  choose(fake, "mod7_target", "cutoff");
  fake_editor_type(fake, "mod7_amount", "-0.5\r");
  assert_near(reach_of(fake, "cutoff").low, 20000 / 8.0, 0.1);
  assert_near(reach_of(fake, "cutoff").high, 20000, 0.1);
  choose(fake, "mod7_target", "pitch");
  assert_near(reach_of(fake, "transpose").low, -6, 1e-4);
  fake_editor_close(fake);
}

TEST(each_graph_follows_its_own_controls_and_no_others)
{
  static const char* const graphs[][4] = {
      {"Envelopes", "Envelope", "release", "filter_release"},
      {"Envelopes", "Filter envelope", "filter_sustain", "sustain"},
      {"Envelopes", "Filter", "resonance", "drive"},
      {"Modulation", "Mod envelope", "env_decay", "decay"},
      {"Modulation", "LFO", "lfo_shape", "fbm1_rate"},
      {"Modulation", "fBm 1", "fbm1_hurst", "fbm2_hurst"},
      {"Modulation", "fBm 2", "fbm2_hurst", "fbm1_hurst"}};
  for (size_t i = 0; i < COUNT(graphs); ++i) {
    FakeEditor* fake = fake_editor_open("synth", 1.0);
    fake_editor_receive(fake, "cutoff", 1000.0F);
    fake_editor_press(fake, graphs[i][0]);
    const uint64_t before = fake_editor_paint_part(fake, graphs[i][1]);
    fake_editor_receive(fake, graphs[i][3], 1.0F);
    assert_int_equal(fake_editor_paint_part(fake, graphs[i][1]), before);
    fake_editor_receive(fake, graphs[i][2], 1.0F);
    assert_int_not_equal(fake_editor_paint_part(fake, graphs[i][1]), before);
    fake_editor_close(fake);
  }
}

// Returns the level of middle C as a sine, once the filter's envelope is at its sustain of 1.
static double sine_db(FbmInstance* instance)
{
  Recording sound = score_play_on(instance, 24000, 4096, "on 60 127");
  Welch welch = welch_new(RATE_HZ, 8192);
  welch_add(&welch, sound.channels[0] + 12000, 12000);
  const double db = 10.0 * log10(2.0 * welch_power(&welch, 200, 320));
  welch_free(&welch);
  recording_free(&sound);
  return db;
}

TEST(the_filters_graph_is_the_gain_that_a_note_gets)
{
  static const char* const cases[] = {"filter=1 cutoff=100",
                                      "filter=1 cutoff=100 filter_slope=1",
                                      "filter=0 filter_slope=1",
                                      "filter=1 cutoff=270 resonance=0.8",
                                      "filter=2 cutoff=900 resonance=0.3 key_track=1",
                                      "filter=3 cutoff=2000 filter_slope=1 filter_env=-0.3"};
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FbmInstance* instance =
        test_host_open("synth", RATE_HZ, SCORE_SINE "filter_sustain=1 %s", cases[i]);
    FakeEditor* fake = fake_editor_join(instance, 1.0);
    assert_near(fbm_filter_graph_db(&fake->editor->remote.scene, 1.0, score_hz(60)),
                sine_db(instance), 0.1);
    fake_editor_close(fake);
    test_host_close(instance);
  }
}

static void play_frames(FakeEditor* fake, uint8_t status, uint8_t note, int frames)
{
  fbm_instance_send_midi(fake->instance, 0, (const uint8_t[]){status, note, 127}, 3);
  for (int i = 0; i < frames; ++i) {
    fake_editor_run_frame(fake, 1600);
  }
}

TEST(the_meter_shows_the_peak_and_counts_the_voices)
{
  FbmInstance* instance = test_host_open("synth", RATE_HZ, SCORE_SINE "level=-9.0103 release=0.01");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  const FbmReadings* readings = &fake->editor->readings;
  const uint64_t silent = fake_editor_paint_part(fake, "Output");
  play_frames(fake, 0x90, 60, 5);
  assert_int_equal(readings->voices, 1);
  assert_between(readings->peak_db, -7.1,
                 -5.9); // it has fallen for one frame since the peak of -6 dB
  assert_true(readings->clip_seconds == 0.0);
  assert_int_not_equal(fake_editor_paint_part(fake, "Output"), silent);
  play_frames(fake, 0x90, 64, 1);
  play_frames(fake, 0x90, 67, 5);
  assert_int_equal(readings->voices, 3);
  assert_above(readings->clip_seconds, 1.0);
  play_frames(fake, 0xB0, 120, 70); // all sound off
  assert_int_equal(fake_editor_paint_part(fake, "Output"), silent);
  fake_editor_close(fake);
  test_host_close(instance);
}

RUN_TESTS(cmocka_unit_test(a_route_is_made_by_name_and_rings_its_knob),
          cmocka_unit_test(each_graph_follows_its_own_controls_and_no_others),
          cmocka_unit_test(the_filters_graph_is_the_gain_that_a_note_gets),
          cmocka_unit_test(the_meter_shows_the_peak_and_counts_the_voices))
