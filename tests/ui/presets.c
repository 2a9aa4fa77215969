// Loading, listing and saving presets from the window, judged by what lilv makes of the same files.
#include "host/presets.h"
#include "support/exercise.h"
#include "support/presets.h"
#include "ui/browser_parts.h"
#include "ui/fake_editor.h"
#include "ui/fake_home.h"
#include "ui/same_state.h"
#include "ui/widget_state.h"

#include <dirent.h>
#include <locale.h>
#include <stdio.h>

static const char* preset_name(const FakeEditor* fake)
{
  const FbmLibraryPreset* preset = fbm_editor_preset(fake->editor);
  return preset ? preset->name : "";
}

static bool is_changed(const FakeEditor* fake)
{
  return fbm_preset_is_changed(fake->editor, fbm_editor_preset(fake->editor));
}

static void choose(FakeEditor* fake, const char* words)
{
  fake_editor_press(fake, "Preset");
  fake_editor_keys(fake, words);
  fake_editor_keys(fake, "\r");
  fake_editor_settle(fake);
}

static void save(FakeEditor* fake, const char* keys)
{
  fake_editor_press(fake, "Save");
  fake_editor_keys(fake, keys);
}

// Loads a preset by its label as a host does, with the bundles that are in the home now.
static void restore_named(FbmInstance* instance, const FakeHome* home, const char* label)
{
  DIR* folder = home ? opendir(home->lv2) : NULL;
  for (const struct dirent* entry; folder && (entry = readdir(folder));) {
    fbm_world_load_bundle(instance->world, home->lv2, entry->d_name);
  }
  if (folder) {
    closedir(folder);
  }
  FbmPresets presets = {0};
  assert_true(fbm_presets_add(&presets, instance->world, lilv_instance_get_uri(instance->lilv)));
  size_t found = 0;
  for (size_t i = 0; i < presets.count; ++i) {
    if (strcmp(presets.entries[i].label, label) == 0) {
      lilv_world_load_resource(instance->world->lilv, presets.entries[i].uri);
      LilvState* state = non_null(lilv_state_new_from_world(
          instance->world->lilv, &instance->world->map, presets.entries[i].uri));
      fbm_instance_restore(instance, state);
      lilv_state_free(state);
      ++found;
    }
  }
  fbm_presets_clear(&presets);
  assert_int_equal(found, 1);
}

TEST_EACH_PLUGIN(next_loads_every_factory_preset_as_a_host_does)
{
  PresetName names[MAX_PRESETS];
  const size_t count = presets_list(plugin, names);
  FbmInstance* instance = test_host_open(plugin->id, 16000, "seed=3 hurst=0.123");
  FbmInstance* reference = test_host_open(plugin->id, 16000, "seed=3");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  assert_int_equal(fake->editor->library.count, count);
  assert_int_equal(fake->editor->library.skipped_count, 0);
  for (size_t i = 0; i <= count; ++i) {
    fake_editor_press(fake, "Next");
    fake_editor_settle(fake);
    assert_ptr_equal(fbm_editor_preset(fake->editor), &fake->editor->library.presets[i % count]);
    assert_false(is_changed(fake));
    restore_named(reference, NULL, preset_name(fake));
    assert_same_state(instance, reference);
  }
  fake_editor_press(fake, "Previous");
  assert_ptr_equal(fbm_editor_preset(fake->editor), &fake->editor->library.presets[count - 1]);
  fake_editor_close(fake);
  test_host_close(instance);
  test_host_close(reference);
}

TEST(the_name_follows_the_host_is_marked_when_changed_and_outlives_the_window)
{
  FbmInstance* instance = test_host_open("texture", 16000, "seed=1");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  restore_named(instance, NULL, "Surf");
  fake_editor_settle(fake);
  assert_string_equal(preset_name(fake), "Surf");
  assert_true(saved_number(instance, FBM_STATE_PRESET) == 0.0F); // looking changes no state
  const uint64_t unmarked = fake_editor_paint_part(fake, "Preset");
  fake_editor_drag(fake, "level", (FbmPoint){0, 20}, false);
  assert_int_not_equal(fake_editor_paint_part(fake, "Preset"), unmarked);
  fake_editor_key(fake, FBM_KEY_UNDO, false);
  assert_int_equal(fake_editor_paint_part(fake, "Preset"), unmarked);
  fake_editor_key(fake, FBM_KEY_REDO, false);
  fake_editor_settle(fake);
  fake_editor_close(fake);

  fake = fake_editor_join(instance, 1.0);
  assert_string_equal(preset_name(fake), "Surf");
  assert_true(is_changed(fake));
  fake_editor_close(fake);
  test_host_close(instance);
}

static void write_user_preset(const FakeHome* home, const char* bundle, const char* statements)
{
  fake_home_write(
      home, bundle, "manifest.ttl",
      "<p.ttl> a pset:Preset ; lv2:appliesTo <urn:fbm-lv2:texture> ; rdfs:seeAlso <p.ttl> .");
  fake_home_write(home, bundle, "p.ttl",
                  "<> a pset:Preset ; lv2:appliesTo <urn:fbm-lv2:texture> ;\n%s", statements);
}

#define HURST(value) " lv2:port [ lv2:symbol \"hurst\" ; pset:value " value " ] ."
#define IN_BANK(name) " pset:bank <urn:x:" name "> ;"

TEST(the_list_is_by_bank_and_filters_as_one_types)
{
  const FakeHome home = fake_home_enter();
  write_user_preset(&home, "a.lv2",
                    "rdfs:label \"Zzz one\" ;" IN_BANK("b")
                        HURST("0.1") "<urn:x:b> rdfs:label \"Alpha\" .");
  write_user_preset(&home, "b.lv2",
                    "rdfs:label \"Aaa\" ; rdfs:comment \"A ZZZ \u00C9t\u00E9\" ;" HURST("0.2"));
  write_user_preset(&home, "c.lv2", "rdfs:label \"Zzz\" ;" HURST("3e-1"));
  FbmInstance* instance = test_host_open("texture", 16000, "seed=1");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  const FbmPresetFilter* filter = &fake->editor->browser.filter;
  fake_editor_press(fake, "Preset");
  assert_string_equal(filter->banks[filter->bank_count - 2].name, "Alpha");
  assert_string_equal(filter->banks[filter->bank_count - 1].name, "User");
  fake_editor_keys(fake, "zzz");
  assert_int_equal(filter->row_count, 3);
  assert_string_equal(filter->rows[0]->name, "Zzz"); // the very name, part of a name, a description
  assert_string_equal(filter->rows[1]->name, "Zzz one");
  assert_string_equal(filter->rows[2]->name, "Aaa");
  fake_editor_key(fake, FBM_KEY_DOWN, false);
  assert_true(test_host_get(instance, "hurst") == 0.3F);

  const FbmBrowserParts parts = fbm_browser_parts(fake_editor_widget(fake, "browser")->box);
  fake_editor_click(fake, fbm_box_centre(fbm_browser_line(parts.banks, filter->bank_count - 2)));
  assert_int_equal(filter->row_count, 1);
  fake_editor_click(fake, fbm_box_centre(fbm_browser_line(parts.rows, 0)));
  assert_true(test_host_get(instance, "hurst") == 0.1F && fake->editor->browser.is_open);
  fake_editor_key(fake, FBM_KEY_RIGHT, false);
  fake_editor_keys(fake, " \u00E9t\u00E9\r");
  assert_true(test_host_get(instance, "hurst") == 0.2F && !fake->editor->browser.is_open);
  choose(fake, "no such words");
  assert_string_equal(preset_name(fake), "Aaa");
  fake_editor_close(fake);
  test_host_close(instance);
  fake_home_leave(&home);
}

TEST_EACH_PLUGIN(what_is_saved_in_a_comma_locale_loads_whole_in_lilv_under_any_name)
{
  static const char* const names[] = {"Mine", "a \"b\" <c> & \\d %s", "../\u00DCber \u96E8"};
  const FakeHome home = fake_home_enter();
  FbmInstance* instance = test_host_open(plugin->id, 16000, "seed=0");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  Dice dice = {4, 0};
  for (size_t i = 0; i < COUNT(names); ++i) {
    for (uint32_t port = 0; port < plugin->port_count; ++port) {
      if (fbm_port_is_setting(&plugin->ports[port]) &&
          strcmp(plugin->ports[port].symbol, "seed") != 0) {
        *(float*)instance->ports[port].buffer = exercise_roll_value(&plugin->ports[port], &dice);
      }
    }
    fake_editor_settle(fake);
    setenv("LOCPATH", FBM_LOCALES, 1);
    assert_non_null(setlocale(LC_ALL, "de_DE"));
    save(fake, names[i]);
    fake_editor_keys(fake, " \r");
    setlocale(LC_ALL, "C");
    assert_string_equal(preset_name(fake), names[i]);
    assert_false(is_changed(fake) || fbm_can_undo(&fake->editor->history));
    FbmInstance* other = test_host_open(plugin->id, 16000, "seed=9");
    restore_named(other, &home, names[i]);
    assert_same_state(instance, other);
    test_host_close(other);
  }
  fake_editor_close(fake);
  test_host_close(instance);
  fake_home_leave(&home);
}

static void assert_refused(FakeEditor* fake, const char* keys, const char* reason)
{
  save(fake, keys);
  if (!fake->editor->notice.is_error || !strstr(fake->editor->notice.text, reason)) {
    fail_msg("the help line says \"%s\"", fake->editor->notice.text);
  }
  assert_non_null(fake->editor->entry.widget);
  fake_editor_keys(fake, "\x1B");
}

TEST(saving_loses_no_preset_and_says_why_it_fails)
{
  const FakeHome home = fake_home_enter();
  write_user_preset(&home, "hosts.lv2", "rdfs:label \"The host's\" ;" HURST("1"));
  FbmInstance* instance = test_host_open("texture", 16000, "seed=1 hurst=0.25");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  save(fake, "Mine\r");
  fake_editor_type(fake, "hurst", "0.75\r");
  assert_refused(fake, "\r", "Enter again replaces it");
  assert_refused(fake, "pink\r", "a factory preset");
  assert_refused(fake, "The host's\r", "another preset");
  assert_refused(fake, "  \r", "type a name");
  assert_true(is_changed(fake));
  save(fake, "\r\r");
  assert_false(is_changed(fake));
  fake_editor_type(fake, "hurst", "0\r");
  choose(fake, "Mine");
  assert_true(test_host_get(instance, "hurst") == 0.75F);
  fake_home_leave(&home);
  setenv("HOME", "/dev/null", 1);
  assert_refused(fake, "Other\r", "Not a directory");
  setenv("HOME", "/nonexistent", 1);
  fake_editor_close(fake);
  test_host_close(instance);

  fake = fake_editor_open("texture", 1.0);
  assert_refused(fake, "Other\r", "has not told its state");
  fake_editor_close(fake);
}

// Ardour and jalv save through lilv_state_save().
TEST_EACH_PLUGIN(a_preset_that_a_host_saves_while_the_window_is_open_is_listed)
{
  const FakeHome home = fake_home_enter();
  FbmInstance* instance = test_host_open(plugin->id, 16000, "seed=1");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  FbmInstance* source = test_host_open(plugin->id, 16000, "seed=0 hurst=0.37 octaves=3.3");
  restore_named(source, NULL, fake->editor->library.presets[fake->editor->library.count - 1].name);
  test_host_set(source, "lacunarity=2.71");
  test_host_skip(source, 256);
  LilvState* state = fbm_instance_save(source);
  char bundle[128];
  snprintf(bundle, sizeof(bundle), "%s/By lilv.lv2", home.lv2);
  lilv_state_set_label(state, "By lilv");
  FbmWorld* world = source->world;
  assert_int_equal(
      lilv_state_save(world->lilv, &world->map, &world->unmap, state, NULL, bundle, "By lilv.ttl"),
      0);
  lilv_state_free(state);
  choose(fake, "By lilv");
  assert_same_state(instance, source);
  fake_editor_close(fake);
  test_host_close(instance);
  test_host_close(source);
  fake_home_leave(&home);
}

TEST(a_preset_of_the_first_release_keeps_its_version_and_resets_newer_controls)
{
  setenv("LV2_PATH", "/nonexistent::" FBM_TESTS "/release/stored", 1);
  FbmInstance* instance = test_host_open("texture", 16000, "notch=500 pan=1");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  choose(fake, "Saved");
  setenv("LV2_PATH", "", 1);
  assert_true(test_host_get(instance, "hurst") == 0.3F && test_host_get(instance, "seed") == 77.0F);
  assert_true(test_host_get(instance, "notch") == 0.0F && test_host_get(instance, "pan") == 0.0F);
  assert_true(saved_number(instance, FBM_STATE_SOUND_VERSION) == 1.0F);
  fake_editor_close(fake);
  test_host_close(instance);
}

TEST(a_broken_preset_is_skipped_with_a_note)
{
  static const char* const cases[][2] = {
      {"rdfs:label \"x\" ;\n lv2:port [ lv2:symbol \"hur", "bad.lv2: line 4 is damaged"},
      {"rdfs:label \"x\" ;" HURST("0,5"), "a control's value is not a number"},
      {"rdfs:label \"x\" ;" HURST("\"0,5\""), "a control's value is not a number"},
      {"rdfs:label \"x\" ;" HURST("\"nan\""), "a control's value is not a number"},
      {"rdfs:label \"x\" ; what:ever 1 ;" HURST("1"), "a prefix that it does not define"},
      {"rdfs:label \"x\" .", "it holds no values"},
      {"rdfs:label \"x\" ;" HURST("1") "<>" HURST("2"), "a control two values"},
      {HURST("1"), "it has no name"},
      {"rdfs:label \"x\" ; state:state [ <" FBM_STATE_SEED "> -4 ] .", "its seed"},
      {NULL, "its file is missing"}};
  FakeEditor* fake = fake_editor_open("texture", 1.0);
  const FbmLibrary* library = &fake->editor->library;
  fake_editor_press(fake, "Preset");
  const size_t factory_count = library->count;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    const FakeHome home = fake_home_enter();
    write_user_preset(&home, "good.lv2", "rdfs:label \"Line\\nbreak \\uFFFF\" ;" HURST("99"));
    if (cases[i][0]) {
      write_user_preset(&home, "bad.lv2", cases[i][0]);
    } else {
      fake_home_write(
          &home, "bad.lv2", "manifest.ttl",
          "<p.ttl> a pset:Preset ; lv2:appliesTo <urn:fbm-lv2:texture> ; rdfs:seeAlso <p.ttl> .");
    }
    fake_editor_press(fake, "Preset");
    fake_editor_press(fake, "Preset");
    print_message("%s\n", library->first_skipped);
    assert_int_equal(library->count, factory_count + 1);
    assert_int_equal(library->skipped_count, 1);
    assert_non_null(strstr(library->first_skipped, cases[i][1]));
    fake_home_leave(&home);
  }
  fake_editor_key(fake, FBM_KEY_END, false);
  assert_string_equal(preset_name(fake), "Line break \uFFFD");
  assert_true(fbm_scene_value(&fake->editor->remote.scene, "hurst") ==
              2.0); // as the plugin clamps it
  fake_editor_close(fake);
}

// Returns how many presets are skipped, of one whose statements repeat `part` after `start`.
static size_t count_skipped(const char* start, const char* part, size_t repeats, const char* end)
{
  const size_t length = strlen(part);
  char* parts = non_null(calloc(repeats * length + 1, 1));
  for (size_t i = 0; i < repeats * length; ++i) {
    parts[i] = part[i % length];
  }
  const FakeHome home = fake_home_enter();
  write_user_preset(&home, "a.lv2", "");
  fake_home_write(&home, "a.lv2", "p.ttl", "<> rdfs:label \"x\" ;" HURST("1") "%s%s%s", start,
                  parts, end);
  FakeEditor* fake = fake_editor_open("texture", 1.0);
  fake_editor_press(fake, "Preset");
  const FbmLibrary* library = &fake->editor->library;
  const size_t count = library->skipped_count;
  assert_true(count == 0 ||
              strstr(library->first_skipped, part[0] == '[' ? "too deeply" : "too many lists"));
  fake_editor_close(fake);
  fake_home_leave(&home);
  free(parts);
  return count;
}

TEST(endless_nesting_is_refused_before_the_stack_runs_out)
{
  assert_int_equal(count_skipped("<a> <b> ", "[ <b> ", 200000, ""), 1);
  assert_int_equal(count_skipped("", "[ <b> ", 200000, ""), 1);
  assert_int_equal(count_skipped("<a> <b> ", "( ", 200000, ""), 1);
  assert_int_equal(count_skipped("<a> <b> ", "( 1 ", 200000, ""), 1);
  assert_int_equal(count_skipped("<a> <b> ", "( (1) () ", 200000, ""), 1);
  assert_int_equal(count_skipped("", "( ", 200000, ""), 1);
  assert_int_equal(count_skipped("<a> <b> ", "( 1 ( 2 ) () [ <c> (3) ] ), (), ", 100, "1 ."), 0);
  assert_int_equal(count_skipped("", "( 1 2 ) <b> [] . [ <b> 1 ] <b> 1 . ", 100, ""), 0);
}

TEST(a_thousand_presets_are_read_in_slices_and_each_can_be_reached)
{
  const FakeHome home = fake_home_enter();
  for (int i = 0; i < 1000; ++i) {
    char bundle[32];
    char statements[128];
    snprintf(bundle, sizeof(bundle), "%d.lv2", i);
    snprintf(statements, sizeof(statements), "rdfs:label \"No. %03d\" ;" HURST("0.%03d"), i, i);
    write_user_preset(&home, bundle, statements);
  }
  FakeEditor* fake = fake_editor_open("texture", 1.0);
  const FbmScene* scene = &fake->editor->remote.scene;
  fbm_editor_pass_time(fake->editor, 0.03);
  assert_in_range(fake->editor->library.count, 1, 500);
  fake_editor_press(fake, "Preset");
  assert_int_equal(
      fake->editor->browser.filter.banks[fake->editor->browser.filter.bank_count - 1].match_count,
      1000);
  const FbmBrowserParts parts = fbm_browser_parts(fake_editor_widget(fake, "browser")->box);
  fake_editor_event(fake, FBM_EVENT_PRESS, fbm_box_centre(parts.scrollbar), false);
  fake_editor_event(fake, FBM_EVENT_MOVE, (FbmPoint){0, 5000}, false);
  fake_editor_event(fake, FBM_EVENT_RELEASE, (FbmPoint){0, 5000}, false);
  fake_editor_click(fake, fbm_box_centre(fbm_browser_line(parts.rows, parts.row_count - 1)));
  assert_near(fbm_scene_value(scene, "hurst"), 0.999, 1e-6);
  fake_editor_keys(fake, "618\r");
  assert_near(fbm_scene_value(scene, "hurst"), 0.618, 1e-6);
  fake_editor_close(fake);
  fake_home_leave(&home);
}

RUN_TESTS(
    cmocka_unit_test(next_loads_every_factory_preset_as_a_host_does),
    cmocka_unit_test(the_name_follows_the_host_is_marked_when_changed_and_outlives_the_window),
    cmocka_unit_test(the_list_is_by_bank_and_filters_as_one_types),
    cmocka_unit_test(what_is_saved_in_a_comma_locale_loads_whole_in_lilv_under_any_name),
    cmocka_unit_test(saving_loses_no_preset_and_says_why_it_fails),
    cmocka_unit_test(a_preset_that_a_host_saves_while_the_window_is_open_is_listed),
    cmocka_unit_test(a_preset_of_the_first_release_keeps_its_version_and_resets_newer_controls),
    cmocka_unit_test(a_broken_preset_is_skipped_with_a_note),
    cmocka_unit_test(endless_nesting_is_refused_before_the_stack_runs_out),
    cmocka_unit_test(a_thousand_presets_are_read_in_slices_and_each_can_be_reached))
