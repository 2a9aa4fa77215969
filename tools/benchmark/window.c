#include "benchmark.h"

#include "host/screen.h"
#include "host/window.h"
#include "ports/port.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

enum {
  FRAME_RATE = 30,
  RATE_HZ = 48000,
  FRAMES = 3 * FRAME_RATE,
};

typedef struct {
  const char* title;
  const char* uri;
  const char* controls;
  bool automated; // `hurst` changes at every frame
  float scale;
  double most_percent;
} Row;

#define TEXTURE FBM_URI_PREFIX "texture"
#define SYNTH FBM_URI_PREFIX "synth"
#define AMBIENCE FBM_URI_PREFIX "ambience"
#define MOD FBM_URI_PREFIX "mod"

static const Row rows[] = {
    {"Texture, idle", TEXTURE, "", false, 1, 1},
    {"Synth, idle", SYNTH, "", false, 1, 1},
    {"Texture, with H moving", TEXTURE, "", true, 1, 5},
    {"Synth, evolving", SYNTH, "evolve=1", false, 1, 5},
    {"Synth, four layers evolving", SYNTH, "evolve=1 layers=4", false, 1, 5},
    {"Synth, four layers evolving at the roughest H", SYNTH, "evolve=1 layers=4 hurst=-0.5", false,
     1, 5},
    {"Synth, the orbit travelling", SYNTH, "evolve=1 shape=2", false, 1, 5},
    {"Synth, the landscape with H moving", SYNTH, "shape=2", true, 1, 5},
    {"Synth, the island turning", SYNTH, "evolve=1 shape=3", false, 1, 5},
    {"Modulator, scrolling", MOD, "frequency=4", false, 1, 5},
    {"Modulator, scrolling with H moving", MOD, "frequency=4", true, 1, 5},
    {"Ambience, idle", AMBIENCE, "", false, 1, 1},
    {"Ambience, with H moving", AMBIENCE, "", true, 1, 5},
    {"Texture at scale 2, with H moving", TEXTURE, "", true, 2, FBM_NO_TARGET},
    {"Modulator at scale 2, scrolling", MOD, "frequency=4", false, 2, FBM_NO_TARGET},
};

// Returns the CPU seconds of the window's part in one frame.
static double show_frame(FbmHostWindow* window, const Row* row, int frame)
{
  if (row->automated) {
    *fbm_instance_floats(window->instance, "hurst") = (float)(0.5 + 0.5 * sin(0.1 * frame));
  }
  fbm_host_window_run(window, RATE_HZ / FRAME_RATE);
  nanosleep(&(struct timespec){0, 1000000000 / FRAME_RATE}, NULL);
  const double start = fbm_bench_cpu_seconds();
  if (!fbm_host_window_update(window)) {
    fbm_bench_fail("the window closed", row->title);
  }
  return fbm_bench_cpu_seconds() - start;
}

static void measure(FbmBench* bench, const Row* row)
{
  FbmInstance* instance = fbm_instance_new(bench->world, row->uri, RATE_HZ, RATE_HZ / FRAME_RATE);
  FbmHostWindow* window = instance ? fbm_host_window_open(instance, 0, row->scale) : NULL;
  if (!window || !fbm_instance_set(instance, row->controls)) {
    fbm_bench_fail("cannot open the window", row->title);
  }
  double seconds = 0.0;
  for (int frame = -FRAMES; frame < FRAMES; ++frame) { // the first half fills the lanes' history
    const double cost = show_frame(window, row, frame);
    seconds += frame >= 0 ? cost : 0.0;
  }
  fbm_bench_report(bench, row->title, 100.0 * seconds * FRAME_RATE / FRAMES, "% of a core",
                   row->most_percent);
  fbm_host_window_close(window);
  fbm_instance_free(instance);
}

void fbm_bench_window(FbmBench* bench)
{
  if (!FBM_HAS_WINDOW) {
    puts("\nThe windows are not built.");
    return;
  }
  const pid_t server = fbm_screen_start(NULL, NULL);
  if (server < 0) {
    fbm_bench_fail("cannot start", "Xvfb");
  }
  fbm_bench_heading("Windows, at 30 frames a second");
  for (size_t i = 0; i < sizeof(rows) / sizeof(rows[0]); ++i) {
    measure(bench, &rows[i]);
  }
  fbm_screen_stop(server);
}
