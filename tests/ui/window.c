// The built window on a real X server, with several windows, resizing and lost connections.
#include "host/window.h"
#include "host/screen.h"
#include "plugin_list.h"
#include "support/exercise.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include <dirent.h>
#include <malloc.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

/// The host's side: a server, a connection to it, and a window to embed in.
typedef struct {
  pid_t server;
  Display* display;
  Window parent;
} Host;

static Host host_start(const char* option, const char* value)
{
  Host host = {.server = fbm_screen_start(option, value)};
  assert_above(host.server, 0);
  host.display = non_null(XOpenDisplay(NULL));
  host.parent =
      XCreateSimpleWindow(host.display, DefaultRootWindow(host.display), 0, 0, 2600, 1500, 0, 0, 0);
  XMapWindow(host.display, host.parent);
  XSync(host.display, False);
  return host;
}

static void host_stop(const Host* host)
{
  XCloseDisplay(host->display);
  fbm_screen_stop(host->server);
}

static Window id_of(const FbmHostWindow* window)
{
  return (Window)(uintptr_t)window->widget;
}

static double now_seconds(void)
{
  struct timespec now = {0};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/// Lets the window work until the condition holds, and fails if that takes half a minute.
#define update_until(window, condition)                                                            \
  for (const double deadline = now_seconds() + 30.0; !(condition);                                 \
       fbm_host_window_update(window)) {                                                           \
    assert_below(now_seconds(), deadline);                                                         \
  }

static XWindowAttributes attributes(const Host* host, const FbmHostWindow* window)
{
  XWindowAttributes found;
  assert_true(XGetWindowAttributes(host->display, id_of(window), &found));
  return found;
}

// Returns a hash of what the server shows; 0 unless it is painted to its last corner.
static uint64_t shown(const Host* host, const FbmHostWindow* window)
{
  const XWindowAttributes size = attributes(host, window);
  XImage* image = non_null(XGetImage(host->display, id_of(window), 0, 0, (unsigned)size.width,
                                     (unsigned)size.height, AllPlanes, ZPixmap));
  const bool is_painted = XGetPixel(image, size.width - 1, size.height - 1) == 0x14171F;
  uint64_t hash = 0;
  for (int i = 0; i < image->bytes_per_line * size.height; ++i) {
    hash = hash * 31 + (i % 4 < 3 ? (uint8_t)image->data[i] : 0);
  }
  XDestroyImage(image);
  return is_painted ? hash : 0;
}

static unsigned child_count(const Host* host)
{
  Window other = None;
  Window* children = NULL;
  unsigned count = 0;
  XQueryTree(host->display, host->parent, &other, &other, &children, &count);
  XFree(children);
  return count;
}

static void scroll_over_the_seed(const Host* host, const FbmHostWindow* window)
{
  XEvent event = {.xbutton = {.type = ButtonPress,
                              .window = id_of(window),
                              .button = Button4,
                              .x = attributes(host, window).width - 200,
                              .y = 23}};
  XSendEvent(host->display, id_of(window), False, ButtonPressMask, &event);
  XFlush(host->display);
}

TEST(two_windows_at_once_keep_to_their_own_plugins)
{
  const Host host = host_start(NULL, NULL);
  FbmInstance* instances[] = {test_host_open("texture", 48000, "seed=5"),
                              test_host_open("texture", 48000, "seed=5")};
  FbmHostWindow* first = non_null(fbm_host_window_open(instances[0], host.parent, 1));
  FbmHostWindow* second = non_null(fbm_host_window_open(instances[1], host.parent, 1));
  XMoveWindow(host.display, id_of(second), 1300, 0);
  update_until(first, shown(&host, first));
  const uint64_t alike = shown(&host, first);
  update_until(second, shown(&host, second) == alike);

  scroll_over_the_seed(&host, first);
  update_until(first, shown(&host, first) != alike);
  assert_true(test_host_get(instances[0], "seed") == 6.0F && first->touches == 2);
  fbm_host_window_close(first);
  test_host_set(instances[1], "hurst=1");
  update_until(second, shown(&host, second) != alike);
  test_host_set(instances[1], "hurst=0");
  update_until(second, shown(&host, second) == alike);
  assert_true(test_host_get(instances[1], "seed") == 5.0F && second->touches == 0);
  fbm_host_window_close(second);
  test_host_close(instances[0]);
  test_host_close(instances[1]);
  host_stop(&host);
}

// Counts the open files and the shared memory.
static size_t handle_count(void)
{
  size_t count = 0;
  DIR* files = non_null(opendir("/proc/self/fd"));
  while (readdir(files)) {
    ++count;
  }
  closedir(files);
  FILE* maps = non_null(fopen("/proc/self/maps", "r"));
  for (char line[1024]; fgets(line, sizeof(line), maps);) {
    count += strstr(line, "SYSV") != NULL;
  }
  fclose(maps);
  return count;
}

static void open_and_close(const Host* host, FbmInstance** instances, size_t times)
{
  for (size_t i = 0; i < times; ++i) {
    FbmHostWindow* window =
        non_null(fbm_host_window_open(instances[i % FBM_PLUGIN_COUNT], host->parent, 1));
    assert_true(fbm_host_window_update(window));
    assert_int_equal(child_count(host), 1);
    fbm_host_window_close(window);
  }
}

// glibc counts the few small blocks that it keeps for reuse as taken, so those caches are
// filled first, to make two readings comparable.
static double heap_bytes(void)
{
  for (size_t size = 16; size <= 1040; size += 16) {
    void* volatile blocks[16];
    for (size_t i = 0; i < COUNT(blocks); ++i) {
      blocks[i] = malloc(size);
    }
    for (size_t i = 0; i < COUNT(blocks); ++i) {
      free(blocks[i]);
    }
  }
  const struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd);
}

TEST(a_hundred_opens_and_closes_leak_nothing)
{
  const Host host = host_start(NULL, NULL);
  FbmInstance* instances[FBM_PLUGIN_COUNT];
  for (uint32_t i = 0; i < FBM_PLUGIN_COUNT; ++i) {
    instances[i] = exercise_open(fbm_catalog_plugin(i), 48000);
  }
  open_and_close(&host, instances, 20); // the fonts' caches fill
  const size_t handles = handle_count();
  const double bytes = heap_bytes();
  open_and_close(&host, instances, 100);
  print_message("the heap grew by %.0f bytes\n", heap_bytes() - bytes);
  assert_below(heap_bytes() - bytes, 100 * 32 - 1); // the least block takes 32
  assert_int_equal(handle_count(), handles);
  assert_int_equal(child_count(&host), 0);
  for (uint32_t i = 0; i < FBM_PLUGIN_COUNT; ++i) {
    test_host_close(instances[i]);
  }
  host_stop(&host);
}

TEST(it_takes_the_hosts_scale_and_any_size_with_or_without_shared_memory)
{
  static const float scales[][2] = {{1, 1}, {2, 2}, {1.5F, 1.5F}, {NAN, 1}, {0, 1}, {-2, 1}};
  FbmInstance* instance = test_host_open("texture", 48000, "seed=1");
  uint64_t hashes[2];
  int natural_width = 0;
  for (size_t shared = 0; shared < 2; ++shared) {
    const Host host = host_start(shared ? NULL : "-extension", "MIT-SHM");
    for (size_t i = 0; i < COUNT(scales); ++i) {
      FbmHostWindow* window = non_null(fbm_host_window_open(instance, host.parent, scales[i][0]));
      natural_width = i == 0 ? attributes(&host, window).width : natural_width;
      assert_int_equal(attributes(&host, window).width, (float)natural_width * scales[i][1]);
      update_until(window, shown(&host, window));
      XResizeWindow(host.display, id_of(window), 1333, 777);
      update_until(window, shown(&host, window));
      hashes[shared] = shown(&host, window);
      fbm_host_window_close(window);
    }
    host_stop(&host);
  }
  assert_int_equal(hashes[0], hashes[1]);
  test_host_close(instance);
}

TEST_EACH_PLUGIN(with_no_display_it_fails_to_open_and_the_plugin_plays_on)
{
  FbmInstance* instance = exercise_open(plugin, 48000);
  unsetenv("DISPLAY");
  assert_null(fbm_host_window_open(instance, 0, 1));
  exercise_assert_as_new(instance, plugin);
}

// Xlib's own answer to each of these is to end the process.
TEST(the_host_outlives_a_lost_parent_and_a_lost_display)
{
  const Host host = host_start(NULL, NULL);
  FbmInstance* instance = test_host_open("mod", 48000, "seed=1");
  FbmHostWindow* orphan = non_null(fbm_host_window_open(instance, host.parent, 1));
  FbmHostWindow* alone = non_null(fbm_host_window_open(instance, 0, 1));
  XDestroyWindow(host.display, host.parent);
  XSync(host.display, False);
  update_until(orphan, !fbm_host_window_update(orphan));
  fbm_host_window_close(orphan);
  assert_null(fbm_host_window_open(instance, host.parent, 1));

  assert_true(fbm_host_window_update(alone));
  host_stop(&host);
  assert_false(fbm_host_window_update(alone));
  fbm_host_window_close(alone);
  test_host_close(instance);
}

RUN_TESTS(cmocka_unit_test(two_windows_at_once_keep_to_their_own_plugins),
          cmocka_unit_test(a_hundred_opens_and_closes_leak_nothing),
          cmocka_unit_test(it_takes_the_hosts_scale_and_any_size_with_or_without_shared_memory),
          cmocka_unit_test(with_no_display_it_fails_to_open_and_the_plugin_plays_on),
          cmocka_unit_test(the_host_outlives_a_lost_parent_and_a_lost_display))
