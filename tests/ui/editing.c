// What the pointer and the keyboard do, and what the host is told of it.
#include "support/exercise.h"
#include "ui/fake_editor.h"
#include "ui/paint.h"
#include "ui/parts.h"

#include <string.h>

static FbmPoint centre_of(const FakeEditor* fake, const char* symbol)
{
  return fbm_box_centre(fake_editor_widget(fake, symbol)->box);
}

static FbmPoint choice_of(const FakeEditor* fake, const char* symbol, uint32_t choice)
{
  return fbm_box_centre(
      fbm_choice_box(&fake->editor->layout, fake_editor_widget(fake, symbol), choice));
}

TEST(a_knob_is_dragged_scrolled_and_reset_at_any_scale)
{
  for (int halves = 2; halves <= 4; ++halves) {
    FakeEditor* fake = fake_editor_open("texture", halves / 2.0);
    fake_editor_drag(fake, "level", (FbmPoint){0, 50}, false);
    assert_sent(fake, "[level level=-40 level] ");
    fake_editor_drag(fake, "level", (FbmPoint){0, -50}, true);
    assert_sent(fake, "[level level=-38 level] ");
    fake_editor_scroll(fake, "level", 1);
    assert_sent(fake, "[level level=-37.2 level] ");
    fake_editor_drag(fake, "level", (FbmPoint){0, -5000}, false);
    assert_sent(fake, "[level level=0 level] ");
    fake_editor_click(fake, centre_of(fake, "level"));
    fake_editor_click(fake, centre_of(fake, "level"));
    assert_sent(fake, "[level level] [level level=-20 level] ");
    fake_editor_close(fake);
  }
}

TEST(dragging_the_spectrum_sets_hurst_and_frequency)
{
  FakeEditor* fake = fake_editor_open("texture", 1.0);
  fake_editor_drag(fake, "picture", (FbmPoint){0, 60}, false);
  assert_sent(fake, "[hurst [frequency hurst=0.5 hurst] frequency] ");
  const double decade = (fake_editor_widget(fake, "picture")->box.width - 76.0) / log10(2000.0);
  fake_editor_drag(fake, "picture", (FbmPoint){decade, 0}, false);
  assert_near(fbm_scene_value(&fake->editor->remote.scene, "frequency"), 200.0, 2.0);
  fake_editor_close(fake);
}

TEST(lists_menus_and_switches_choose)
{
  FakeEditor* fake = fake_editor_open("mod", 1.0);
  fake_editor_click(fake, choice_of(fake, "basis", 2));
  assert_sent(fake, "[basis basis=2 basis] ");
  fake_editor_click(fake, centre_of(fake, "sync"));
  fake_editor_click(fake, choice_of(fake, "sync", 10));
  assert_sent(fake, "[sync sync=48 sync] ");
  fake_editor_scroll(fake, "sync", -1);
  assert_sent(fake, "[sync sync=64 sync] ");
  fake_editor_click(fake, centre_of(fake, "sync"));
  fake_editor_click(fake, centre_of(fake, "cc_follow")); // only closes the menu
  assert_sent(fake, "");
  fake_editor_click(fake, centre_of(fake, "hold"));
  fake_editor_click(fake, centre_of(fake, "enabled"));
  assert_sent(fake, "[hold hold=1 hold] [enabled enabled=0 enabled] ");
  fake_editor_close(fake);
}

TEST(typed_values_are_set)
{
  FakeEditor* fake = fake_editor_open("texture", 1.0);
  fake_editor_type(fake, "cutoff", "1,5 kHz\r");
  assert_sent(fake, "[cutoff cutoff=1500 cutoff] ");
  fake_editor_type(fake, "hurst", "Brown\r");
  assert_sent(fake, "[hurst hurst=0.5 hurst] ");
  fake_editor_type(fake, "level", "-67\b\r");
  assert_sent(fake, "[level level=-6 level] ");
  fake_editor_type(fake, "grain_decay", "0.1s");
  fake_editor_click(fake, (FbmPoint){200, 10});
  assert_sent(fake, "[grain_decay grain_decay=100 grain_decay] ");
  fake_editor_type(fake, "cutoff", "1,250k\r");
  assert_sent(fake, "[cutoff cutoff=1250 cutoff] ");
  fake_editor_type(fake, "notch_width", "0,500 oct\r");
  assert_sent(fake, "[notch_width notch_width=0.5 notch_width] ");
  fake_editor_close(fake);
}

TEST(typed_nonsense_changes_nothing)
{
  static const char* const nonsense[] = {
      "\r",
      "abc\r",
      "nan\r",
      "inf\r",
      "1e99\r",
      "0x1\r",
      "1.2.3\r",
      "-\r",
      "--1\r",
      ".\r",
      "3\r",
      "-2\r",
      "1 Hz\r",
      "%s%n\r",
      "1\x1B",
      " \r",
      "0.500000000000000000000000000000000000000000000000000000000000000000000x\r"};
  FakeEditor* fake = fake_editor_open("texture", 1.0);
  const FbmScene before = fake->editor->remote.scene;
  for (size_t i = 0; i < COUNT(nonsense); ++i) {
    fake_editor_type(fake, "hurst", nonsense[i]);
    assert_sent(fake, "");
    assert_null(fake->editor->entry.widget);
  }
  fake_editor_type(fake, "band_high", "8,000 Hz\r"); // eight, or eight thousand
  fake_editor_type(fake, "seed", "12,000\r");
  assert_non_null(strstr(fake->editor->notice.text, "no comma between thousands"));
  fake_editor_type(fake, "seed", "1.5\r");
  assert_sent(fake, "");
  assert_string_equal(fake->editor->notice.text,
                      "Seed is not changed: it takes a whole number from 0 to 999999.");
  assert_memory_equal(before.values, fake->editor->remote.scene.values, sizeof(before.values));
  fake_editor_close(fake);
}

TEST_EACH_PLUGIN(nan_from_the_host_changes_nothing)
{
  FakeEditor* fake = fake_editor_open(plugin->id, 1.0);
  fake_editor_receive(fake, "hurst", 1.25F);
  const uint64_t before = fake_editor_paint(fake);
  for (uint32_t port = 0; port < 2 * FBM_MAX_PORTS; ++port) {
    fbm_editor_receive(fake->editor, port, NAN);
  }
  assert_false(fbm_editor_needs_paint(fake->editor));
  fake_editor_event(fake, FBM_EVENT_EXPOSE, (FbmPoint){0}, false);
  assert_int_equal(fake_editor_paint(fake), before);
  assert_sent(fake, "");
  fake_editor_close(fake);
}

TEST(the_die_rolls_and_the_pin_keeps_the_seed)
{
  FbmInstance* instance = test_host_open("texture", 48000, "seed=0");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  const float first = test_host_get(instance, "seed_used");
  fake_editor_press(fake, "reseed");
  fake_editor_settle(fake);
  const float second = test_host_get(instance, "seed_used");
  assert_true(second != first && test_host_get(instance, "seed") == 0.0F);
  fake_editor_press(fake, "seed_used");
  assert_true(test_host_get(instance, "seed") == second);
  fake_editor_press(fake, "reseed");
  assert_true(test_host_get(instance, "seed") >= 1.0F && test_host_get(instance, "seed") != second);
  fake_editor_press(fake, "seed_used");
  fake_editor_settle(fake);
  assert_true(test_host_get(instance, "seed") == 0.0F &&
              test_host_get(instance, "seed_used") == second);
  fake_editor_close(fake);
  test_host_close(instance);
}

static void act_at_random(FakeEditor* fake, Dice* dice)
{
  static const char* const texts[] = {"0", "1", "5", ".", "-", "k", " ", "\u00E9", "\xFF"};
  const FbmWindowLayout* layout = &fake->editor->layout;
  const FbmWidget* widget = &layout->widgets[roll_below(dice, layout->widget_count)];
  const FbmPoint point = fbm_box_point(widget->box, roll(dice, -0.1, 1.1), roll(dice, -0.1, 1.1));
  FbmEvent event = {.type = (FbmEventType)(1 + roll_below(dice, FBM_EVENT_FOCUS_LOST + 2)),
                    .point = point};
  event.type = event.type > FBM_EVENT_FOCUS_LOST ? FBM_EVENT_KEY : event.type;
  event.seconds = fake->seconds += roll(dice, 0.0, 0.3);
  event.steps = roll_below(dice, 2) ? 1 : -1;
  event.key = (FbmKeyCode)roll_below(dice, FBM_KEY_OTHER + 1);
  event.shift = roll_below(dice, 2);
  event.text = texts[roll_below(dice, COUNT(texts))];
  fbm_editor_handle(fake->editor, event);
  if (widget->port && widget->port->kind == FBM_CONTROL_IN && roll_below(dice, 4) == 0) {
    *fbm_instance_floats(fake->instance, widget->port->symbol) =
        exercise_roll_value(widget->port, dice);
  }
  fake->log[0] = '\0';
}

// The fake editor itself checks that every value is legal, and that touches come in pairs.
TEST_EACH_PLUGIN(after_any_use_the_parts_that_were_painted_equal_a_fresh_whole)
{
  FbmInstance* instance = exercise_open(plugin, 16000);
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  Dice dice = {7, 0};
  for (int round = 0; round < 40; ++round) {
    for (uint32_t i = round % 4 ? 1 + roll_below(&dice, 3) : 100; i-- > 0;) {
      act_at_random(fake, &dice);
    }
    fake_editor_run_frame(fake, 256);
    const uint64_t parts = fake_editor_paint(fake);
    assert_false(fbm_editor_needs_paint(fake->editor));
    fake->editor->painted.frame = fake->editor->painted.backdrop = 0;
    assert_int_equal(fake_editor_paint(fake), parts);
  }
  fake_editor_close(fake);
  test_host_close(instance);
}

RUN_TESTS(cmocka_unit_test(a_knob_is_dragged_scrolled_and_reset_at_any_scale),
          cmocka_unit_test(dragging_the_spectrum_sets_hurst_and_frequency),
          cmocka_unit_test(lists_menus_and_switches_choose), cmocka_unit_test(typed_values_are_set),
          cmocka_unit_test(typed_nonsense_changes_nothing),
          cmocka_unit_test(nan_from_the_host_changes_nothing),
          cmocka_unit_test(the_die_rolls_and_the_pin_keeps_the_seed),
          cmocka_unit_test(after_any_use_the_parts_that_were_painted_equal_a_fresh_whole))
