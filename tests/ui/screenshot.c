// Usage: screenshot PLUGIN SCALE [FILE.png CONTROLS [SYMBOL]]
// Prints where each control is in a plugin's window. Given a file, it plays the plugin for half a
// minute with controls such as "hurst=0.5 octaves=4", and saves the window with SYMBOL clicked.
#include "ui/fake_editor.h"
#include "ui/parts.h"

#include <stdio.h>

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

static void print_places(const FakeEditor* fake)
{
  const FbmLayout* layout = &fake->editor->layout;
  print_box(fake, "window", "", layout->whole);
  print_box(fake, "picture", "", fake_editor_widget(fake, "")->box);
  for (uint32_t i = 0; i < layout->widget_count; ++i) {
    const FbmWidget* widget = &layout->widgets[i];
    if (widget->port) {
      print_box(fake, widget->port->symbol, "", widget->box);
      print_box(fake, widget->port->symbol, ".value", fbm_value_box(widget));
    }
  }
}

static void play(FakeEditor* fake, const char* controls)
{
  FbmInstance* instance = test_host_open(fake->editor->scene.plugin->id, RATE_HZ, "%s", controls);
  for (int frame = 0; frame < 30 * FRAME_RATE; ++frame) {
    test_host_skip(instance, RATE_HZ / FRAME_RATE);
    fake_editor_follow(fake, instance);
    fbm_editor_pass_time(fake->editor, 1.0 / FRAME_RATE);
  }
  test_host_close(instance);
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
    fputs("Usage: screenshot PLUGIN SCALE [FILE.png CONTROLS [SYMBOL]]\n", stderr);
    return 2;
  }
  FakeEditor* fake = fake_editor_open(argv[1], strtod(argv[2], NULL));
  if (argc == 3) {
    print_places(fake);
  } else {
    play(fake, argv[4]);
  }
  if (argc > 5) {
    fake_editor_click(fake, fbm_box_centre(fake_editor_widget(fake, argv[5])->box));
  }
  const bool done = argc == 3 || save(fake, argv[3]);
  fake_editor_close(fake);
  return !done;
}
