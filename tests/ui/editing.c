// What the pointer and the keyboard do, and what the host is told of it.
#include "support/exercise.h"
#include "ui/desk.h"
#include "ui/parts.h"

static FbmPoint centre_of(const Desk* desk, const char* symbol)
{
  return fbm_box_centre(desk_widget(desk, symbol)->box);
}

static FbmPoint choice_of(const Desk* desk, const char* symbol, uint32_t choice)
{
  return fbm_box_centre(fbm_choice_box(&desk->editor->layout, desk_widget(desk, symbol), choice));
}

TEST(a_knob_is_dragged_scrolled_and_reset_at_any_scale)
{
  for (int halves = 2; halves <= 4; ++halves) {
    Desk* desk = desk_open("texture", halves / 2.0);
    desk_drag(desk, "level", (FbmPoint){0, 50}, false);
    assert_sent(desk, "[level level=-40 level] ");
    desk_drag(desk, "level", (FbmPoint){0, -50}, true);
    assert_sent(desk, "[level level=-38 level] ");
    desk_scroll(desk, "level", 1);
    assert_sent(desk, "[level level=-37.2 level] ");
    desk_drag(desk, "level", (FbmPoint){0, -5000}, false);
    assert_sent(desk, "[level level=0 level] ");
    desk_click(desk, centre_of(desk, "level"));
    desk_click(desk, centre_of(desk, "level"));
    assert_sent(desk, "[level level] [level level=-20 level] ");
    desk_close(desk);
  }
}

TEST(dragging_the_spectrum_sets_hurst_and_frequency)
{
  Desk* desk = desk_open("texture", 1.0);
  desk_drag(desk, "", (FbmPoint){0, 60}, false);
  assert_sent(desk, "[hurst [frequency hurst=0.5 hurst] frequency] ");
  desk_drag(desk, "", (FbmPoint){250, 0}, false); // a decade of the graph
  assert_near(fbm_scene_value(&desk->editor->scene, "frequency"), 200.0, 2.0);
  desk_close(desk);
}

TEST(lists_menus_and_switches_choose)
{
  Desk* desk = desk_open("mod", 1.0);
  desk_click(desk, choice_of(desk, "basis", 2));
  assert_sent(desk, "[basis basis=2 basis] ");
  desk_click(desk, centre_of(desk, "sync"));
  desk_click(desk, choice_of(desk, "sync", 10));
  assert_sent(desk, "[sync sync=48 sync] ");
  desk_scroll(desk, "sync", -1);
  assert_sent(desk, "[sync sync=64 sync] ");
  desk_click(desk, centre_of(desk, "sync"));
  desk_click(desk, centre_of(desk, "cc_follow")); // only closes the menu
  assert_sent(desk, "");
  desk_click(desk, centre_of(desk, "hold"));
  desk_click(desk, centre_of(desk, "enabled"));
  assert_sent(desk, "[hold hold=1 hold] [enabled enabled=0 enabled] ");
  desk_close(desk);
}

TEST(typed_values_are_set)
{
  Desk* desk = desk_open("texture", 1.0);
  desk_type(desk, "cutoff", "1,5 kHz\r");
  assert_sent(desk, "[cutoff cutoff=1500 cutoff] ");
  desk_type(desk, "hurst", "Brown\r");
  assert_sent(desk, "[hurst hurst=0.5 hurst] ");
  desk_type(desk, "level", "-67\b\r");
  assert_sent(desk, "[level level=-6 level] ");
  desk_type(desk, "grain_decay", "0.1s");
  desk_click(desk, (FbmPoint){200, 10});
  assert_sent(desk, "[grain_decay grain_decay=100 grain_decay] ");
  desk_close(desk);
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
  Desk* desk = desk_open("texture", 1.0);
  const FbmScene before = desk->editor->scene;
  for (size_t i = 0; i < COUNT(nonsense); ++i) {
    desk_type(desk, "hurst", nonsense[i]);
    assert_sent(desk, "");
    assert_false(fbm_editor_wants_keys(desk->editor));
  }
  desk_type(desk, "seed", "1.5\r");
  assert_sent(desk, "");
  assert_ptr_equal(desk->editor->refused, desk_widget(desk, "seed"));
  assert_memory_equal(before.values, desk->editor->scene.values, sizeof(before.values));
  desk_close(desk);
}

TEST_EACH_PLUGIN(nan_from_the_host_changes_nothing)
{
  Desk* desk = desk_open(plugin->id, 1.0);
  desk_receive(desk, "hurst", 1.25F);
  const uint64_t before = desk_paint(desk);
  for (uint32_t port = 0; port < 2 * FBM_MAX_PORTS; ++port) {
    fbm_editor_receive(desk->editor, port, NAN);
  }
  assert_false(fbm_editor_needs_paint(desk->editor));
  desk_event(desk, FBM_EVENT_EXPOSE, (FbmPoint){0}, false);
  assert_int_equal(desk_paint(desk), before);
  assert_sent(desk, "");
  desk_close(desk);
}

TEST(the_die_rolls_and_the_pin_keeps_the_seed)
{
  Desk* desk = desk_open("texture", 1.0);
  desk_click(desk, centre_of(desk, "reseed"));
  fbm_editor_pass_time(desk->editor, 0.03);
  assert_sent(desk, "reseed=1 ");
  desk_receive(desk, "seed_used", 4321);
  fbm_editor_pass_time(desk->editor, 0.03);
  assert_sent(desk, "reseed=0 ");
  desk_click(desk, centre_of(desk, "seed_used"));
  assert_sent(desk, "[seed seed=4321 seed] ");
  desk_click(desk, centre_of(desk, "reseed"));
  const double rolled = fbm_scene_value(&desk->editor->scene, "seed");
  assert_true(rolled >= 1.0 && rolled != 4321.0);
  desk->log[0] = '\0';
  desk_click(desk, centre_of(desk, "seed_used"));
  assert_sent(desk, "[seed seed=0 seed] ");
  desk_close(desk);
}

static void act_at_random(Desk* desk, Dice* dice)
{
  const FbmLayout* layout = &desk->editor->layout;
  const FbmWidget* widget = &layout->widgets[roll_below(dice, layout->widget_count)];
  const FbmPoint point = fbm_box_point(widget->box, roll(dice, -0.1, 1.1), roll(dice, -0.1, 1.1));
  static const char keys[] = "0159.-k \b\r\x1B";
  fbm_editor_handle(desk->editor,
                    (FbmEvent){(FbmEventType)(1 + roll_below(dice, FBM_EVENT_KEY)), point,
                               desk->seconds += roll(dice, 0.0, 0.3), roll_below(dice, 2) ? 1 : -1,
                               keys[roll_below(dice, COUNT(keys) - 1)], roll_below(dice, 2)});
  if (widget->port && roll_below(dice, 4) == 0) {
    fbm_editor_receive(desk->editor, widget->index, exercise_roll_value(widget->port, dice));
  }
  desk->log[0] = '\0';
}

// The desk itself checks that every value is legal, and that touches come in pairs.
TEST_EACH_PLUGIN(after_any_use_the_parts_that_were_painted_equal_a_fresh_whole)
{
  Desk* desk = desk_open(plugin->id, 1.0);
  Dice dice = {7, 0};
  for (int round = 0; round < 40; ++round) {
    for (uint32_t i = round % 4 ? 1 + roll_below(&dice, 3) : 100; i-- > 0;) {
      act_at_random(desk, &dice);
    }
    fbm_editor_pass_time(desk->editor, 0.1);
    const uint64_t parts = desk_paint(desk);
    desk->editor->all_stale = desk->editor->backdrop_stale = true;
    assert_int_equal(desk_paint(desk), parts);
  }
  desk_close(desk);
}

RUN_TESTS(cmocka_unit_test(a_knob_is_dragged_scrolled_and_reset_at_any_scale),
          cmocka_unit_test(dragging_the_spectrum_sets_hurst_and_frequency),
          cmocka_unit_test(lists_menus_and_switches_choose), cmocka_unit_test(typed_values_are_set),
          cmocka_unit_test(typed_nonsense_changes_nothing),
          cmocka_unit_test(nan_from_the_host_changes_nothing),
          cmocka_unit_test(the_die_rolls_and_the_pin_keeps_the_seed),
          cmocka_unit_test(after_any_use_the_parts_that_were_painted_equal_a_fresh_whole))
