// Any float on any control acts exactly as the legal value that it stands for.
#include "support/exercise.h"
#include "support/measure.h"

#include <float.h>
#include <string.h>

enum {
  PERIOD = 700
};

static const float wild_values[] = {NAN,    INFINITY, -INFINITY, FLT_MAX, -FLT_MAX,
                                    1e-42F, -1e-42F,  3e9F,      -3e9F,   -NAN};

typedef struct {
  const FbmPlugin* plugin;
  const FbmPort* only; // null for all controls
  uint32_t seed;
  bool tamed; // the host cleans each value itself
} Abuse;

// From the rules, not from the plugin's own clamp. Denormals count as 0.
static float tame(const FbmPort* port, float value, float last)
{
  return isnan(value) ? last
                      : fminf(fmaxf(fabsf(value) < FLT_MIN ? 0.0F : value, port->min), port->max);
}

static void abuse_controls(FbmInstance* instance, size_t frame, const void* data)
{
  const Abuse* abuse = data;
  Dice dice = {fbm_random_bits(abuse->seed, frame), 0};
  for (uint32_t i = 0; i < abuse->plugin->port_count; ++i) {
    const FbmPort* port = &abuse->plugin->ports[i];
    if (port->kind != FBM_CONTROL_IN ||
        (abuse->only ? port != abuse->only : roll_below(&dice, 4) != 0)) {
      continue;
    }
    const size_t turn = abuse->only ? frame / PERIOD : roll_below(&dice, 2 * COUNT(wild_values));
    const float value =
        turn < COUNT(wild_values) ? wild_values[turn] : exercise_roll_value(port, &dice);
    float* control = fbm_instance_floats(instance, port->symbol);
    // Seed 0 is each instance's own, so two could not be compared.
    if (strcmp(port->symbol, "seed") != 0 || value > 1.0F) {
      *control = abuse->tamed ? tame(port, value, *control) : value;
    }
  }
}

static void check(Abuse abuse, size_t turns)
{
  Recording takes[2];
  for (size_t i = 0; i < 2; ++i) {
    abuse.tamed = i;
    const Take take = {.frames = turns * PERIOD,
                       .script = abuse_controls,
                       .script_period = PERIOD,
                       .script_data = &abuse,
                       .input = test_host_noise};
    takes[i] = test_host_record_once(exercise_open(abuse.plugin, 48000), take);
  }
  exercise_finite_peak(&takes[0]);
  assert_same_recording(&takes[0], &takes[1]);
  recording_free(&takes[0]);
  recording_free(&takes[1]);
}

TEST_EACH_PLUGIN(each_control_alone_takes_any_float)
{
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (plugin->ports[i].kind == FBM_CONTROL_IN) {
      check((Abuse){.plugin = plugin, .only = &plugin->ports[i]}, COUNT(wild_values) + 4);
    }
  }
}

TEST_EACH_PLUGIN(all_controls_together_take_any_floats)
{
  for (uint32_t seed = 0; seed < 10; seed += test_stride()) {
    check((Abuse){.plugin = plugin, .seed = seed}, 200);
  }
}

// Ends all notes and seeks; and once all has rung out, plays the chord again.
static Recording record_after_rest(FbmInstance* instance, const FbmPlugin* plugin)
{
  const uint8_t all_notes_off[] = {0xB0, 123, 0};
  exercise_set_defaults(instance, plugin);
  fbm_instance_send_midi(instance, 0, all_notes_off, sizeof(all_notes_off));
  test_host_transport(instance, 1000000, 1);
  Recording rest = test_host_record(instance, (Take){.frames = 48000, .input = test_host_noise});
  recording_free(&rest);
  test_host_transport(instance, 2000000, 1);
  exercise_hold_chord(instance);
  return test_host_record_once(instance, (Take){.frames = 48000, .input = test_host_noise});
}

TEST_EACH_PLUGIN(it_recovers_fully_without_a_restart)
{
  Recording calm = record_after_rest(test_host_open(plugin->id, 48000, "seed=1"), plugin);
  for (uint32_t seed = 0; seed < 6; ++seed) {
    const Abuse abuse = {.plugin = plugin, .seed = seed};
    FbmInstance* instance = exercise_open(plugin, 48000);
    Recording abused = test_host_record(instance, (Take){.frames = 50 * PERIOD,
                                                         .script = abuse_controls,
                                                         .script_period = PERIOD,
                                                         .script_data = &abuse,
                                                         .input = test_host_noise});
    Recording after = record_after_rest(instance, plugin);
    for (uint32_t c = 0; c < calm.channel_count; ++c) {
      assert_below(measure_difference_db(calm.channels[c], after.channels[c], calm.frames), -80);
    }
    recording_free(&abused);
    recording_free(&after);
  }
  recording_free(&calm);
}

static float wild_input(uint32_t channel, size_t frame)
{
  return frame % 50 ? test_host_noise(channel, frame)
                    : wild_values[(frame / 50 + channel) % COUNT(wild_values)];
}

TEST_EACH_PLUGIN(any_float_on_an_input_leaves_the_output_finite)
{
  Recording take = test_host_record_once(exercise_open(plugin, 48000),
                                         (Take){.frames = 20000, .input = wild_input});
  assert_between(exercise_finite_peak(&take), 0.01, 2);
  recording_free(&take);
}

RUN_TESTS(cmocka_unit_test(each_control_alone_takes_any_float),
          cmocka_unit_test(all_controls_together_take_any_floats),
          cmocka_unit_test(it_recovers_fully_without_a_restart),
          cmocka_unit_test(any_float_on_an_input_leaves_the_output_finite))
