// The inline display, as Ardour's mixer strip uses it.
#include "lv2/inline_display.h"
#include "host/state.h"
#include "support/exercise.h"
#include "support/scenery.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

typedef struct {
  FbmInstance* instance;
  const FbmInlineInterface* display;
  uint32_t requests;
  FbmInlineHost host;
  atomic_bool done;
} Strip;

static void count_request(void* strip)
{
  ++((Strip*)strip)->requests;
}

// Puts an instance that has the feature in the place of the usual one.
static void strip_open(Strip* strip, const FbmPlugin* plugin)
{
  FbmInstance* instance = exercise_open(plugin, 48000);
  *strip = (Strip){instance, .host = {strip, count_request}};
  const LV2_Feature* const features[] = {
      &(LV2_Feature){LV2_URID__map, &instance->world->map},
      &(LV2_Feature){FBM_INLINE_DISPLAY_QUEUE_DRAW, &strip->host}, NULL};
  lilv_instance_free(instance->lilv);
  instance->lilv = non_null(lilv_plugin_instantiate(instance->plugin, 48000, features));
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    lilv_instance_connect_port(instance->lilv, i, instance->ports[i].buffer);
  }
  lilv_instance_activate(instance->lilv);
  strip->display = lilv_instance_get_extension_data(instance->lilv, FBM_INLINE_DISPLAY_INTERFACE);
  assert_non_null(strip->display);
}

static const FbmInlineImage* render(const Strip* strip, uint32_t width, uint32_t max_height)
{
  return strip->display->render(lilv_instance_get_handle(strip->instance->lilv), width, max_height);
}

static uint64_t picture_hash(const Strip* strip, uint32_t width, uint32_t max_height)
{
  const FbmInlineImage* image = render(strip, width, max_height);
  assert_non_null(image);
  assert_int_equal(image->width, width);
  assert_in_range(image->height, 1, max_height);
  uint64_t hash = 0;
  for (int y = 0; y < image->height; ++y) {
    for (size_t x = 0; x < width; ++x) {
      uint32_t pixel = 0;
      memcpy(&pixel, image->data + (ptrdiff_t)y * image->stride + 4 * x, sizeof(pixel));
      assert_int_equal(pixel >> 24U, 0xFF);
      hash = hash * 31 + pixel;
    }
  }
  return hash;
}

// Plays a second, and draws whenever it is asked to. Returns the last picture's hash.
static uint64_t play(Strip* strip)
{
  strip->requests = 0;
  for (int block = 0; block < 200; ++block) {
    const uint32_t before = strip->requests;
    fbm_instance_run(strip->instance, 240);
    if (strip->requests > before) {
      render(strip, 100, 112);
    }
  }
  return picture_hash(strip, 100, 112);
}

TEST_EACH_PLUGIN(it_is_offered_by_all_but_cv)
{
  FbmWorld* world = test_host_world();
  LilvNode* uri = lilv_new_uri(world->lilv, FBM_INLINE_DISPLAY_INTERFACE);
  assert_int_equal(lilv_plugin_has_extension_data(fbm_world_plugin(world, plugin->uri), uri),
                   strcmp(plugin->id, "cv") != 0);
  FbmInstance* instance = exercise_open(plugin, 48000);
  assert_int_equal(lilv_instance_get_extension_data(instance->lilv, FBM_INLINE_DISPLAY_INTERFACE) !=
                       NULL,
                   strcmp(plugin->id, "cv") != 0);
  test_host_close(instance);
  lilv_node_free(uri);
  fbm_world_free(world);
}

TEST_EACH_PLUGIN(it_asks_to_be_drawn_only_when_it_changes)
{
  if (!fbm_plugin_has_inline_display(plugin)) {
    return;
  }
  const bool scrolls = fbm_plugin_find_port(plugin, "value_1") != FBM_NO_PORT;
  Strip strip;
  strip_open(&strip, plugin);
  const uint64_t first = play(&strip);
  assert_int_equal(play(&strip) != first, scrolls);
  assert_int_equal(strip.requests, scrolls ? 15 : 0);
  test_host_set(strip.instance, plugin->has_model ? "colour=3" : "hurst=1.5");
  assert_int_not_equal(play(&strip), first);
  assert_int_equal(strip.requests, scrolls ? 15 : 1);
  test_host_close(strip.instance);
}

TEST(it_shows_a_new_model)
{
  const ModelBytes* model = scenery_model(SCENERY_DEEP);
  Strip strip;
  strip_open(&strip, fbm_catalog_find("ambience"));
  const uint64_t first = play(&strip);
  assert_true(
      fbm_instance_restore_bytes(strip.instance, FBM_STATE_MODEL, model->bytes, model->size));
  assert_int_not_equal(play(&strip), first);
  assert_int_equal(strip.requests, 1);
  test_host_close(strip.instance);
}

static void* keep_drawing(void* data)
{
  const Strip* strip = data;
  Dice dice = {3, 0};
  while (!strip->done) {
    render(strip, roll_below(&dice, 300), roll_below(&dice, 200));
  }
  return NULL;
}

TEST_EACH_PLUGIN(drawing_at_any_size_while_it_plays_leaves_the_sound_alone)
{
  if (!fbm_plugin_has_inline_display(plugin)) {
    return;
  }
  const Performance performance = {plugin, 9};
  Strip strip;
  strip_open(&strip, plugin);
  picture_hash(&strip, 1000, 9); // before the first block
  assert_null(render(&strip, 0, 0));
  pthread_t thread = 0;
  assert_int_equal(pthread_create(&thread, NULL, keep_drawing, &strip), 0);
  Recording watched = test_host_record(strip.instance, exercise_take(&performance, 100000));
  strip.done = true;
  pthread_join(thread, NULL);
  Recording plain =
      test_host_record_once(exercise_open(plugin, 48000), exercise_take(&performance, 100000));
  assert_same_recording(&watched, &plain);
  recording_free(&watched);
  recording_free(&plain);
  test_host_close(strip.instance);
}

RUN_TESTS(cmocka_unit_test(it_shows_a_new_model), cmocka_unit_test(it_is_offered_by_all_but_cv),
          cmocka_unit_test(it_asks_to_be_drawn_only_when_it_changes),
          cmocka_unit_test(drawing_at_any_size_while_it_plays_leaves_the_sound_alone))
