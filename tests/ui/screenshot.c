// Usage: screenshot PLUGIN SCALE [FILE.png CONTROLS [WIDGET...]]
// Prints where each widget is in a plugin's window. Given a file, it plays the plugin for a while
// with controls such as "hurst=0.5 octaves=4", clicks the widgets, and saves the window. A word
// that begins with + is typed, with Enter after it if it ends with another.
#include "support/exercise.h"
#include "ui/fake_editor.h"
#include "ui/parts.h"

#include <stdio.h>
#include <string.h>

enum {
  FRAME_RATE = 30,
  RATE_HZ = 48000
};

static void print_box(const FakeEditor* fake, const char* name, const char* suffix, FbmBox box)
{
  const double scale = fake->editor->scale;
  printf("%s%s %.0f %.0f %.0f %.0f\n", name, suffix, box.x * scale, box.y * scale,
         box.width * scale, box.height * scale);
}

static void print_places(FakeEditor* fake)
{
  const FbmWindowLayout* layout = &fake->editor->layout;
  print_box(fake, "window", "", layout->whole);
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    const FbmWidget* widget = &layout->widgets[i];
    print_box(fake, fake_editor_name(fake, widget), "", widget->box);
    print_box(fake, fake_editor_name(fake, widget), ".value", fbm_value_box(widget));
  }
}

// Lanes need half a minute to fill their picture.
static void play(FakeEditor* fake)
{
  const bool has_lanes = fbm_instance_floats(fake->instance, "value_1");
  exercise_hold_chord(fake->instance);
  for (int frame = 0; frame < (has_lanes ? 30 : 1) * FRAME_RATE; ++frame) {
    fake_editor_run_frame(fake, RATE_HZ / FRAME_RATE);
  }
}

static void act(FakeEditor* fake, char* word)
{
  if (word[0] == '+') {
    char* ending = strrchr(word + 1, '+');
    if (ending) {
      *ending = '\r';
    }
    fake_editor_keys(fake, word + 1);
  } else {
    fake_editor_press(fake, word);
  }
  fake_editor_settle(fake);
}

static bool save(FakeEditor* fake, const char* path)
{
  fake_editor_paint(fake);
  const FbmRaster* pixels = &fake->pixels;
  cairo_surface_t* image = cairo_image_surface_create_for_data(
      (unsigned char*)pixels->pixels, CAIRO_FORMAT_RGB24, pixels->width, pixels->height,
      pixels->width * (int)sizeof(uint32_t));
  const cairo_status_t status = cairo_surface_write_to_png(image, path);
  cairo_surface_destroy(image);
  if (status != CAIRO_STATUS_SUCCESS) {
    fprintf(stderr, "screenshot: %s: %s\n", path, cairo_status_to_string(status));
  }
  return status == CAIRO_STATUS_SUCCESS;
}

int main(int argc, char** argv)
{
  if (argc < 3 || argc == 4 || !fbm_catalog_find(argv[1]) || !(strtod(argv[2], NULL) > 0.0)) {
    fputs("Usage: screenshot PLUGIN SCALE [FILE.png CONTROLS [WIDGET...]]\n", stderr);
    return 2;
  }
  FbmInstance* instance = test_host_open(argv[1], RATE_HZ, "%s", argc > 4 ? argv[4] : "");
  FakeEditor* fake = fake_editor_join(instance, strtod(argv[2], NULL));
  for (int i = 5; i < argc; ++i) {
    act(fake, argv[i]);
  }
  (argc == 3 ? print_places : play)(fake);
  const bool done = argc == 3 || save(fake, argv[3]);
  fake_editor_close(fake);
  test_host_close(instance);
  return !done;
}
