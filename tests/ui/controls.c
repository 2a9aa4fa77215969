// Every control has its place and its text, and is dimmed only when the plugin ignores it.
#include "support/exercise.h"
#include "ui/fake_editor.h"
#include "ui/parse.h"
#include "ui/parts.h"
#include "ui/values.h"
#include "views/dimming.h"

#include <locale.h>
#include <string.h>

static bool overlap(FbmBox a, FbmBox b)
{
  return a.x < fbm_box_right(b) && b.x < fbm_box_right(a) && a.y < fbm_box_bottom(b) &&
         b.y < fbm_box_bottom(a);
}

static void assert_within(FbmBox inner, FbmBox outer)
{
  assert_between(inner.x, outer.x, fbm_box_right(outer) - inner.width);
  assert_between(inner.y, outer.y, fbm_box_bottom(outer) - inner.height);
}

static void assert_tidy(const FbmWindowLayout* layout)
{
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    const FbmWidget* widget = &layout->widgets[i];
    assert_within(widget->box, layout->whole);
    for (uint32_t k = 0; widget->kind < FBM_WIDGET_POWER && k < fbm_choice_count(widget->port);
         ++k) {
      assert_within(fbm_choice_box(layout, widget, k),
                    widget->kind == FBM_WIDGET_LIST ? widget->box : layout->whole);
    }
    for (uint32_t k = 0; k < i; ++k) {
      const FbmWidget* other = &layout->widgets[k];
      if (fbm_page_shows(widget->page, other->page) || fbm_page_shows(other->page, widget->page)) {
        assert_false(overlap(widget->box, other->box));
      }
    }
  }
}

TEST_EACH_PLUGIN(every_control_has_a_place_of_its_own_at_any_size)
{
  static const FbmSize sizes[] = {{1, 1}, {40, 900}, {700, 400}, {1900, 500}, {900, 1200}};
  FakeEditor* fake = fake_editor_open(plugin->id, 1.0);
  assert_below(fake->pixels.width, 1280);
  assert_below(fake->pixels.height, 700);
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (plugin->ports[i].kind == FBM_CONTROL_IN) {
      assert_int_equal(fake_editor_widget(fake, plugin->ports[i].symbol)->index, i);
    }
  }
  for (size_t i = 0; i < COUNT(sizes); ++i) {
    assert_tidy(&fake->editor->layout);
    fake_editor_resize(fake, sizes[i].width, sizes[i].height);
  }
  assert_tidy(&fake->editor->layout);
  fake_editor_close(fake);
}

static void assert_reads_back(const FbmPort* port, float value)
{
  const FbmLabel label = fbm_value_label(port, value);
  float read = NAN;
  if (!fbm_parse_value(port, label.text, &read) ||
      (read != value && strcmp(fbm_value_label(port, read).text, "off") != 0)) {
    fail_msg("%s: %.9g shows as \"%s\", which reads as %.9g", port->symbol, (double)value,
             label.text, (double)read);
  }
}

TEST_EACH_PLUGIN(what_a_knob_shows_can_be_typed_back_in_a_comma_locale)
{
  setenv("LOCPATH", FBM_LOCALES, 1);
  assert_non_null(setlocale(LC_ALL, "de_DE"));
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (port->kind != FBM_CONTROL_IN || port->choices || port->flags & (FBM_TOGGLE | FBM_TRIGGER)) {
      continue;
    }
    for (int step = 0; step <= 333; ++step) {
      assert_reads_back(port, fbm_value_at(port, step / 333.0, step % 2));
    }
    assert_true(fbm_value_at(port, 0.0, false) == port->min);
    assert_true(fbm_value_at(port, 1.0, false) == port->max);
  }
  setlocale(LC_ALL, "C");
}

static bool is_setting(const FbmPort* port)
{
  return port->kind == FBM_CONTROL_IN &&
         !fbm_symbol_is_among(port->symbol, "enabled seed reseed hold play learn");
}

// Rules apply at the ends of ranges, and most often at the defaults.
static FbmScene roll_scene(const FbmPlugin* plugin, Dice* dice)
{
  FbmScene scene;
  fbm_scene_init(&scene, plugin);
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    const float values[] = {port->min, port->max, exercise_roll_value(port, dice)};
    if (is_setting(port) && roll_below(dice, 2) && !strstr(port->symbol, "attack")) {
      fbm_scene_set(&scene, i, values[roll_below(dice, COUNT(values))]);
    }
  }
  return scene;
}

static Recording record(const FbmScene* scene)
{
  FbmInstance* instance = exercise_open(scene->plugin, 16000.0);
  for (uint32_t i = 0; i < scene->plugin->port_count; ++i) {
    if (is_setting(&scene->plugin->ports[i])) {
      *(float*)instance->ports[i].buffer = scene->values[i];
    }
  }
  return test_host_record_once(instance, (Take){.frames = 3000, .input = test_host_noise});
}

// Within 50 dB, since a control that does nothing else may still change where ramps are joined.
static bool sounds_like(const FbmScene* scene, const Recording* reference)
{
  Recording recording = record(scene);
  double error = 0.0;
  for (uint32_t k = 0; k < recording.channel_count; ++k) {
    for (size_t n = 0; n < recording.frames; ++n) {
      error = fmax(error, fabsf(recording.channels[k][n] - reference->channels[k][n]));
    }
  }
  const bool same_midi = recording.midi_hash == reference->midi_hash;
  recording_free(&recording);
  return same_midi && error <= 3e-3 * exercise_finite_peak(reference);
}

TEST_EACH_PLUGIN(a_dimmed_control_has_no_effect_on_the_plugin)
{
  Dice dice = {11, 0};
  uint32_t tried = 0;
  uint32_t wrong = 0;
  for (uint32_t round = 0; round < 60; round += test_stride()) {
    const FbmScene scene = roll_scene(plugin, &dice);
    Recording reference = record(&scene);
    for (uint32_t i = 0; i < plugin->port_count; ++i) {
      const FbmPort* cause = fbm_dimming_cause(&scene, i);
      FbmScene turned = scene;
      if (cause && fbm_scene_set(&turned, i, exercise_roll_value(&plugin->ports[i], &dice))) {
        ++tried;
        if (!sounds_like(&turned, &reference)) {
          print_error("%s is dimmed by %s, but is heard\n", plugin->ports[i].symbol, cause->symbol);
          ++wrong;
        }
      }
    }
    recording_free(&reference);
  }
  assert_above(tried, 20.0 / test_stride());
  assert_int_equal(wrong, 0);
}

// Returns the strongest red in a widget. Its value's text has it unless it is dimmed.
static uint32_t brightness(FakeEditor* fake, const char* symbol)
{
  const FbmBox box = fake_editor_widget(fake, symbol)->box;
  uint32_t most = 0;
  fake_editor_paint(fake);
  for (int y = (int)box.y; y < (int)fbm_box_bottom(box); ++y) {
    for (int x = (int)box.x; x < (int)fbm_box_right(box); ++x) {
      const uint32_t red = fake->pixels.pixels[y * fake->pixels.stride + x] >> 16U & 0xFFU;
      most = red > most ? red : most;
    }
  }
  return most;
}

TEST(a_control_dims_and_lights_as_its_mode_changes)
{
  FakeEditor* fake = fake_editor_open("texture", 1.0);
  for (int basis = 0; basis <= 4; ++basis) {
    fake_editor_receive(fake, "basis", (float)basis);
    assert_int_equal(brightness(fake, "focus") > 0xA0, basis == 3);
  }
  for (int enabled = 0; enabled <= 1; ++enabled) {
    fake_editor_receive(fake, "enabled", (float)enabled);
    assert_int_equal(brightness(fake, "level") > 0xA0, enabled);
  }
  fake_editor_close(fake);
}

RUN_TESTS(cmocka_unit_test(a_control_dims_and_lights_as_its_mode_changes),
          cmocka_unit_test(every_control_has_a_place_of_its_own_at_any_size),
          cmocka_unit_test(what_a_knob_shows_can_be_typed_back_in_a_comma_locale),
          cmocka_unit_test(a_dimmed_control_has_no_effect_on_the_plugin))
