// Undo, redo, A/B and the sound version, judged by the running plugin's ports and state.
#include "support/exercise.h"
#include "support/presets.h"
#include "ui/fake_editor.h"
#include "ui/same_state.h"
#include "ui/widget_state.h"

// Returns a hash of all that decides the sound.
static uint64_t sound_hash(FakeEditor* fake)
{
  FbmInstance* instance = fake->instance;
  fake_editor_settle(fake);
  fake->log[0] = '\0';
  uint64_t hash =
      fbm_random_bits(saved_model(instance), (uint64_t)test_host_get(instance, "seed_used"));
  hash = fbm_random_bits(hash, (uint64_t)saved_number(instance, FBM_STATE_SOUND_VERSION));
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    uint32_t bits = 0;
    if (instance->ports[i].type == FBM_HOST_CONTROL && instance->ports[i].is_input) {
      memcpy(&bits, instance->ports[i].buffer, sizeof(bits));
    }
    hash = fbm_random_bits(hash, bits);
  }
  return hash;
}

static void make_a_gesture(FakeEditor* fake, Dice* dice)
{
  static const char* const buttons[] = {"Next", "Previous", "reseed", "seed_used", "timeline"};
  const uint32_t choice = roll_below(dice, COUNT(buttons) + 3);
  if (choice < COUNT(buttons)) {
    fake_editor_press(fake, buttons[choice]);
  } else if (choice == COUNT(buttons)) {
    fbm_editor_pass_time(fake->editor, 2.0);
    fake_editor_scroll(fake, "lacunarity", 1);
    fake_editor_scroll(fake, "lacunarity", 1);
  } else {
    fake_editor_drag(fake, choice % 2 ? "picture" : "hurst",
                     (FbmPoint){roll(dice, -40, 40), roll(dice, -40, 40)}, false);
  }
}

TEST_EACH_PLUGIN(each_gesture_preset_and_roll_is_one_step_back_and_one_forward)
{
  FbmInstance* instance = test_host_open(plugin->id, 16000, "seed=0");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  Dice dice = {6, 0};
  uint64_t states[24] = {sound_hash(fake)};
  for (size_t count = 1; count < COUNT(states);) {
    make_a_gesture(fake, &dice);
    states[count] = sound_hash(fake);
    const uint32_t steps = fake->editor->history.slots[0].undo_count;
    assert_in_range(steps, count - (states[count] == states[count - 1]), count);
    count = steps + 1;
  }
  for (size_t i = COUNT(states) - 1; i-- > 0;) {
    i % 2 ? fake_editor_press(fake, "Undo") : (void)fake_editor_key(fake, FBM_KEY_UNDO, false);
    assert_int_equal(sound_hash(fake), states[i]);
  }
  assert_true(fbm_widget_is_dimmed(fake->editor, fake_editor_widget(fake, "Undo")));
  for (size_t i = 1; i < COUNT(states); ++i) {
    i % 2 ? fake_editor_press(fake, "Redo") : (void)fake_editor_key(fake, FBM_KEY_REDO, false);
    assert_int_equal(sound_hash(fake), states[i]);
  }
  fake_editor_close(fake);
  test_host_close(instance);
}

TEST(automation_makes_no_step_and_undo_leaves_it_alone)
{
  FakeEditor* fake = fake_editor_open("texture", 1.0);
  fake_editor_receive(fake, "hurst", 0.5F);
  fake_editor_press(fake, "enabled"); // nor does the bypass
  assert_false(fbm_can_undo(&fake->editor->history));
  fake_editor_type(fake, "level", "-30\r");
  fake_editor_receive(fake, "hurst", 1.0F);
  fake->log[0] = '\0';
  fake_editor_press(fake, "Undo");
  fake_editor_press(fake, "Undo");
  assert_sent(fake, "[level level=-20 level] ");
  fake_editor_type(fake, "width", "0.5\r"); // a new step ends the chance to redo
  fake_editor_press(fake, "Redo");
  assert_sent(fake, "[width width=0.5 width] ");
  fake_editor_close(fake);
}

TEST(the_oldest_steps_make_room_for_new_ones)
{
  FakeEditor* fake = fake_editor_open("synth", 1.0);
  for (int i = 0; i < FBM_MAX_UNDO_STEPS + 30; ++i) {
    fbm_editor_pass_time(fake->editor, 2.0);
    fake_editor_scroll(fake, "seed", 1);
  }
  for (int i = 0; i < 2 * FBM_MAX_UNDO_STEPS; ++i) {
    fake_editor_key(fake, FBM_KEY_UNDO, false);
  }
  assert_int_equal(fbm_scene_seed(&fake->editor->remote.scene), 31);
  fake_editor_close(fake);
}

TEST_EACH_PLUGIN(a_and_b_each_keep_their_settings_and_their_steps)
{
  FbmInstance* instance = test_host_open(plugin->id, 16000, "seed=0");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  const uint64_t at_first = sound_hash(fake);
  fake_editor_drag(fake, "hurst", (FbmPoint){0, 9}, false);
  const uint64_t a = sound_hash(fake);
  fake_editor_press(fake, "B");
  assert_int_equal(sound_hash(fake), a);
  fake_editor_press(fake, "Previous");
  fake_editor_press(fake, "reseed");
  const uint64_t b = sound_hash(fake);
  const FbmLibraryPreset* preset = fbm_editor_preset(fake->editor);
  fake_editor_press(fake, "A");
  assert_int_equal(sound_hash(fake), a);
  fake_editor_press(fake, "Undo");
  assert_int_equal(sound_hash(fake), at_first);
  fake_editor_press(fake, "Copy");
  fake_editor_press(fake, "B");
  assert_int_equal(sound_hash(fake), at_first);
  fake_editor_press(fake, "Undo"); // takes back the copy
  assert_int_equal(sound_hash(fake), b);
  assert_ptr_equal(fbm_editor_preset(fake->editor), preset);
  fake_editor_close(fake);
  test_host_close(instance);
}

TEST(an_old_state_offers_an_upgrade_and_its_stale_controls_are_set_right)
{
  FbmInstance* instance = test_host_open("synth", 16000, "mod1_source=1 mod1_amount=0.5 sub=1");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  const uint64_t blank = fake_editor_paint_part(fake, "Upgrade");
  LilvState* old = presets_state(instance->world, FBM_TESTS "/release/stored/synth.ttl");
  for (int open_first = 1; open_first >= 0; --open_first) {
    test_host_set(instance, "mod1_source=1 mod1_amount=0.5 sub=1");
    fake_editor_settle(fake);
    fbm_instance_restore(instance, old);
    if (!open_first) {
      fake_editor_close(fake);
      test_host_skip(instance, 1024);
      fake = fake_editor_join(instance, 1.0);
    }
    fake_editor_settle(fake);
    assert_sent(fake, "[mod1_source mod1_source=0 mod1_source] [mod1_amount mod1_amount=0 "
                      "mod1_amount] [sub sub=0 sub] ");
    assert_false(fbm_can_undo(&fake->editor->history));
  }
  lilv_state_free(old);
  assert_int_not_equal(fake_editor_paint_part(fake, "Upgrade"), blank);
  fake_editor_press(fake, "Upgrade");
  fake_editor_settle(fake);
  assert_true(saved_number(instance, FBM_STATE_SOUND_VERSION) == 2.0F);
  assert_int_equal(fake_editor_paint_part(fake, "Upgrade"), blank);
  fake_editor_press(fake, "Undo");
  fake_editor_settle(fake);
  assert_true(saved_number(instance, FBM_STATE_SOUND_VERSION) == 1.0F);
  fake_editor_close(fake);
  test_host_close(instance);
}

RUN_TESTS(cmocka_unit_test(each_gesture_preset_and_roll_is_one_step_back_and_one_forward),
          cmocka_unit_test(automation_makes_no_step_and_undo_leaves_it_alone),
          cmocka_unit_test(the_oldest_steps_make_room_for_new_ones),
          cmocka_unit_test(a_and_b_each_keep_their_settings_and_their_steps),
          cmocka_unit_test(an_old_state_offers_an_upgrade_and_its_stale_controls_are_set_right))
