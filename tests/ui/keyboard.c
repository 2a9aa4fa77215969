// The keyboard reaches every control, and leaves the host the keys that it has no use for.
#include "support/exercise.h"
#include "ui/fake_editor.h"

static void tab_to(FakeEditor* fake, const char* name)
{
  for (int i = 0; fake->editor->focused != fake_editor_widget(fake, name); ++i) {
    assert_below(i, FBM_MAX_WIDGETS);
    fake_editor_key(fake, FBM_KEY_TAB, false);
  }
}

TEST_EACH_PLUGIN(every_control_can_be_changed_with_keys_alone)
{
  FakeEditor* fake = fake_editor_open(plugin->id, 1.0);
  const FbmWindowLayout* layout = &fake->editor->layout;
  for (uint32_t port = 0; port < plugin->port_count; ++port) {
    const FbmPort* spec = &plugin->ports[port];
    if (spec->kind != FBM_CONTROL_IN || spec->flags & FBM_TRIGGER) {
      continue;
    }
    const int32_t page = fake_editor_widget(fake, spec->symbol)->page;
    if (page >= 0) {
      tab_to(fake, fbm_layout_find(layout, FBM_WIDGET_TAB)[page].name.text);
      fake_editor_key(fake, FBM_KEY_ENTER, false);
    }
    tab_to(fake, spec->symbol);
    const float* value = &fake->editor->remote.scene.values[port];
    if (spec->flags & FBM_TOGGLE) {
      fake_editor_key(fake, FBM_KEY_ENTER, false);
      assert_true(*value == 1.0F - spec->initial);
      continue;
    }
    fake_editor_key(fake, FBM_KEY_END, false);
    assert_true(*value == spec->max);
    fake_editor_key(fake, FBM_KEY_LEFT, false);
    assert_true(*value < spec->max);
    fake_editor_key(fake, FBM_KEY_HOME, false);
    assert_true(*value == spec->min);
    fake_editor_key(fake, FBM_KEY_ERASE, false);
    assert_true(*value == spec->initial);
    fake->log[0] = '\0';
  }
  fake_editor_close(fake);
}

TEST(keys_type_values_and_work_menus_and_the_focus_shows)
{
  FakeEditor* fake = fake_editor_open("mod", 1.0);
  const uint64_t plain = fake_editor_paint_part(fake, "hurst");
  tab_to(fake, "hurst");
  assert_int_not_equal(fake_editor_paint_part(fake, "hurst"), plain);
  fake_editor_keys(fake, "0,25\r");
  fake_editor_key(fake, FBM_KEY_UP, false);
  assert_sent(fake, "[hurst hurst=0.25 hurst] [hurst hurst=0.28 hurst] ");
  fake_editor_keys(fake, "1");
  fake_editor_key(fake, FBM_KEY_TAB, false);
  assert_sent(fake, "[hurst hurst=1 hurst] ");
  fake_editor_key(fake, FBM_KEY_TAB, true);
  assert_ptr_equal(fake->editor->focused, fake_editor_widget(fake, "hurst"));
  tab_to(fake, "sync");
  fake_editor_key(fake, FBM_KEY_ENTER, false);
  fake_editor_key(fake, FBM_KEY_DOWN, false);
  fake_editor_key(fake, FBM_KEY_DOWN, false);
  fake_editor_key(fake, FBM_KEY_ENTER, false);
  assert_sent(fake, "[sync sync=8 sync] ");
  fake_editor_close(fake);
}

TEST(the_host_keeps_its_shortcuts)
{
  static const FbmKeyCode hosts[] = {FBM_KEY_TEXT, FBM_KEY_HOME, FBM_KEY_LEFT, FBM_KEY_ENTER,
                                     FBM_KEY_OTHER};
  FakeEditor* fake = fake_editor_open("texture", 1.0);
  assert_false(fake->editor->wants_keys);
  fake_editor_press(fake, "level");
  assert_true(fake->editor->wants_keys);
  for (size_t i = 0; i < COUNT(hosts); ++i) {
    assert_false(fake_editor_key(fake, hosts[i], false));
  }
  assert_sent(fake, "[level level] ");
  fake_editor_event(fake, FBM_EVENT_LEAVE, (FbmPoint){0}, false);
  assert_false(fake->editor->wants_keys);

  tab_to(fake, "hurst");
  fake_editor_event(fake, FBM_EVENT_LEAVE, (FbmPoint){0}, false);
  assert_true(fake->editor->wants_keys);
  assert_false(fake_editor_key(fake, FBM_KEY_TEXT, false)); // the space bar
  fake_editor_key(fake, FBM_KEY_ESCAPE, false);
  assert_false(fake->editor->wants_keys);
  fake_editor_close(fake);
}

RUN_TESTS(cmocka_unit_test(every_control_can_be_changed_with_keys_alone),
          cmocka_unit_test(keys_type_values_and_work_menus_and_the_focus_shows),
          cmocka_unit_test(the_host_keeps_its_shortcuts))
