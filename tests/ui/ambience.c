// The Ambience's window: its picture against the sound, and learning from it.
#include "support/learning.h"
#include "support/scenery.h"
#include "support/welch.h"
#include "ui/fake_editor.h"
#include "ui/help.h"
#include "ui/same_state.h"
#include "views/ambience/event_marks.h"
#include "views/ambience/model_view.h"

#include <unistd.h>

#define RATE_HZ 48000.0

// Returns the drawn level over the real one, summed over some bins. Each bin stands for the third
// of an octave around it.
static double error_db(const FbmModelView* view, const Welch* welch, uint32_t first, uint32_t count)
{
  double drawn = 0.0;
  double real = 0.0;
  for (uint32_t bin = first; bin < first + count; ++bin) {
    const double low_hz = fbm_model_view_hz(bin) * exp2(-1.0 / 6.0);
    const double high_hz = fbm_model_view_hz(bin) * exp2(1.0 / 6.0);
    real += welch_power(welch, low_hz, high_hz);
    drawn += view->mean[bin];
    for (uint32_t i = 0; i < view->model.tone_count; ++i) {
      const double hz = (double)(view->model.tones[i].hz * view->settings.spectrum.pitch);
      drawn += hz >= low_hz && hz < high_hz ? fbm_model_view_tone(view, i) : 0.0;
    }
  }
  return 10.0 * log10(drawn / real);
}

TEST(the_spectrum_is_that_of_the_sound)
{
  static const char* const cases[] = {"", "colour=-3 lowcut=300 gain=6", "pitch=-7 motion=0.3",
                                      "intensity=0.8 tones=9", "bed=-20 density=2"};
  enum {
    OCTAVE = 26 // bins
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    FbmInstance* instance = scenery_open("ambience", SCENERY_BRIGHT, RATE_HZ, cases[i]);
    FakeEditor* fake = fake_editor_join(instance, 1.0);
    fake_editor_paint(fake);
    Recording sound = test_host_record(instance, (Take){.frames = (size_t)(40 * RATE_HZ)});
    Welch welch = welch_new(RATE_HZ, 16384);
    welch_add(&welch, sound.channels[0], sound.frames);
    welch_add(&welch, sound.channels[1], sound.frames);
    double worst_db = 0.0;
    for (uint32_t first = OCTAVE; first < 9 * OCTAVE; first += OCTAVE) {
      const double db = error_db(fake->editor->picture_memory, &welch, first, OCTAVE);
      worst_db = fmax(worst_db, fabs(db + (double)test_host_get(instance, "gain")));
    }
    print_message("%s: %.2f dB\n", cases[i], worst_db);
    assert_below(worst_db, 1.5);
    welch_free(&welch);
    recording_free(&sound);
    fake_editor_close(fake);
    test_host_close(instance);
  }
}

TEST(every_control_of_the_sound_moves_the_picture)
{
  static const char* const symbols[] = {"hurst",  "lacunarity", "octaves", "gain",  "intensity",
                                        "motion", "speed",      "density", "bed",   "events",
                                        "tones",  "colour",     "pitch",   "lowcut"};
  FbmInstance* instance = scenery_open("ambience-surround", SCENERY_BRIGHT, RATE_HZ, "");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  const uint64_t as_learned = fake_editor_paint_part(fake, "picture");
  for (size_t i = 0; i < COUNT(symbols); ++i) {
    const FbmPort* port = fake_editor_widget(fake, symbols[i])->port;
    fake_editor_receive(fake, symbols[i], port->initial == port->min ? port->max : port->min);
    assert_int_not_equal(fake_editor_paint_part(fake, "picture"), as_learned);
    fake_editor_receive(fake, symbols[i], port->initial);
  }
  assert_int_equal(fake_editor_paint_part(fake, "picture"), as_learned);
  fake_editor_close(fake);
  test_host_close(instance);
}

// On a flat spectrum of unit density, a band's power is its width.
TEST(a_click_is_drawn_with_its_part_of_the_patter)
{
  FbmModel* model = non_null(fbm_allocate_aligned(sizeof(FbmModel)));
  for (uint32_t p = 0; p < FBM_SPECTRUM_POINTS; ++p) {
    model->moving_spectrum[0][p] = model->moving_spectrum[1][p] = 1.0F;
  }
  model->burst_count = 1;
  model->bursts[0].click[20] = (float)(1.0 / fbm_band_width_hz(20));
  model->bursts[0].patter = 2.0F;
  model->patter[4] = (float)(1.5 / fbm_band_width_hz(4));

  FbmEventMark marks[FBM_MAX_EVENT_MARKS];
  assert_int_equal(fbm_event_marks_list(model, marks), 1);
  assert_near(marks[0].energy, 1.0 + 3.0, 1e-5);
  assert_near(marks[0].hz, fbm_band_hz((1.0 * 20 + 3.0 * 4) / 4.0), 0.01);
  free(model);
}

// Returns how many different things the status showed meanwhile.
static size_t finish_learning(FakeEditor* fake)
{
  size_t changes = 0;
  uint64_t shown = 0;
  do {
    fake_editor_run_frame(fake, 256);
    const uint64_t now = fake_editor_paint_part(fake, "status");
    changes += now != shown;
    shown = now;
  } while (learning_status(fake->instance) == FBM_STATUS_LEARNING);
  fake_editor_settle(fake);
  return changes;
}

static void drop(FakeEditor* fake, const char* path)
{
  fbm_editor_handle(fake->editor, (FbmEvent){.type = FBM_EVENT_DROP, .text = path});
}

TEST(a_learned_model_shows_its_progress_and_can_be_undone)
{
  const TemporaryFile file = learning_write_file(test_host_noise, 1, LEARNING_FRAMES);
  FbmInstance* instance = test_host_open("ambience", LEARNING_RATE, "seed=1");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  uint64_t models[3] = {saved_model(instance)};
  uint64_t pictures[3] = {fake_editor_paint_part(fake, "picture")};
  for (size_t i = 1; i < 3; ++i) {
    if (i == 1) {
      drop(fake, file.path);
    } else {
      fake_editor_press(fake, "learn");
      for (size_t frame = 0; frame < LEARNING_FRAMES; frame += 250) {
        for (size_t n = 0; n < 250; ++n) {
          fbm_instance_signal(instance, true, 0)[n] = test_host_noise(5, frame + n);
        }
        fake_editor_run_frame(fake, 250);
      }
      assert_near(fake->editor->readings.progress * FBM_LISTEN_SECONDS, 2.0, 0.7);
      fake_editor_press(fake, "learn");
    }
    assert_above(finish_learning(fake), 4);
    models[i] = saved_model(instance);
    pictures[i] = fake_editor_paint_part(fake, "picture");
    assert_true(models[i] != models[i - 1] && pictures[i] != pictures[i - 1]);
  }
  static const size_t order[] = {1, 0, 1, 2};
  for (size_t i = 0; i < COUNT(order); ++i) {
    fake_editor_press(fake, i < 2 ? "Undo" : "Redo");
    fake_editor_settle(fake);
    assert_int_equal(saved_model(instance), models[order[i]]);
    assert_int_equal(fake_editor_paint_part(fake, "picture"), pictures[order[i]]);
  }
  const ModelBytes* other = scenery_model(SCENERY_BRIGHT); // the host's own presets make no step
  fbm_instance_restore_bytes(instance, FBM_STATE_MODEL, other->bytes, other->size);
  fake_editor_settle(fake);
  assert_int_equal(fake->editor->history.slots[0].undo_count, 2);
  unlink(file.path);
  fake_editor_close(fake);
  test_host_close(instance);
}

TEST(a_file_that_cannot_be_learned_leaves_the_model_and_the_window_says_why)
{
  FbmInstance* instance = test_host_open("ambience", LEARNING_RATE, "seed=1");
  FakeEditor* fake = fake_editor_join(instance, 1.0);
  const uint64_t model = saved_model(instance);
  fake_editor_press(fake, "Open\u2026");
  fake_editor_settle(fake);
  assert_int_equal(fake->requested, fbm_world_map(instance->world, FBM_PROPERTY_RECORDING));
  drop(fake, "/nonexistent/r\xE4in.wav"); // a name that is not UTF-8
  finish_learning(fake);
  assert_non_null(strstr(fbm_help(fake->editor).text, "in.wav"));
  assert_non_null(strstr(fbm_help(fake->editor).text, "No such file"));
  assert_int_equal(saved_model(instance), model);
  assert_false(fbm_can_undo(&fake->editor->history));
  fake_editor_close(fake);

  fake = fake_editor_join(instance, 1.0); // a window that opens later says so too
  assert_non_null(strstr(fbm_help(fake->editor).text, "No such file"));
  fake->link.request = NULL;
  fake_editor_press(fake, "Open\u2026");
  fake_editor_settle(fake);
  assert_non_null(strstr(fbm_help(fake->editor).text, "no file dialog"));
  fake_editor_close(fake);
  test_host_close(instance);
}

RUN_TESTS(cmocka_unit_test(the_spectrum_is_that_of_the_sound),
          cmocka_unit_test(every_control_of_the_sound_moves_the_picture),
          cmocka_unit_test(a_click_is_drawn_with_its_part_of_the_patter),
          cmocka_unit_test(a_learned_model_shows_its_progress_and_can_be_undone),
          cmocka_unit_test(a_file_that_cannot_be_learned_leaves_the_model_and_the_window_says_why))
