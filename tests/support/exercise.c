#include "support/exercise.h"

#include "support/measure.h"

#include <float.h>
#include <string.h>

float exercise_roll_value(const FbmPort* port, Dice* dice)
{
  if (roll_below(dice, 4) == 0) {
    return roll_below(dice, 2) ? port->max : port->min;
  }
  const double value = (port->flags & FBM_LOGARITHMIC) ? roll_ratio(dice, port->min, port->max)
                                                       : roll(dice, port->min, port->max);
  return fbm_port_clean(port, (float)value, 0);
}

static void turn_a_control(FbmInstance* instance, const FbmPlugin* plugin, Dice* dice)
{
  const FbmPort* port = &plugin->ports[roll_below(dice, plugin->port_count)];
  if (port->kind == FBM_CONTROL_IN) {
    const float value = exercise_roll_value(port, dice);
    const bool automatic_seed = strcmp(port->symbol, "seed") == 0 && value == 0.0F; // never repeats
    *fbm_instance_floats(instance, port->symbol) = automatic_seed ? 1.0F : value;
  }
}

void exercise_perform(FbmInstance* instance, size_t frame, const void* performance)
{
  const Performance* how = performance;
  Dice dice = {fbm_random_bits(how->seed, frame), 0};
  for (uint32_t i = 0; i < 3; ++i) {
    turn_a_control(instance, how->plugin, &dice);
  }
  if (roll_below(&dice, 8) == 0) {
    const double at = floor(roll(&dice, -1e4, 1e9));
    const float speed = roll_below(&dice, 4) ? 1.0F : 0.0F;
    fbm_instance_send_position(
        instance, 0,
        (FbmHostPosition){(int64_t)at, speed, (float)roll(&dice, 40, 240), at / 24000.0});
  }
  if (roll_below(&dice, 2) == 0) {
    const uint8_t note = (uint8_t)(36 + 5 * roll_below(&dice, 12));
    const uint8_t message[] = {roll_below(&dice, 3) ? 0x90 : 0x80, note, 100};
    fbm_instance_send_midi(instance, 0, message, sizeof(message));
  }
}

void exercise_hold_chord(FbmInstance* instance)
{
  for (uint8_t note = 48; note < 64; note += 7) {
    const uint8_t message[] = {0x90, note, 127};
    fbm_instance_send_midi(instance, 0, message, sizeof(message));
  }
}

void exercise_set_defaults(FbmInstance* instance, const FbmPlugin* plugin)
{
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (plugin->ports[i].kind == FBM_CONTROL_IN) {
      *(float*)instance->ports[i].buffer = plugin->ports[i].initial;
    }
  }
  test_host_set(instance, "seed=1");
}

FbmInstance* exercise_open(const FbmPlugin* plugin, double rate_hz)
{
  FbmInstance* instance = test_host_open(plugin->id, rate_hz, "seed=1");
  exercise_hold_chord(instance);
  return instance;
}

Take exercise_take(const Performance* performance, size_t frames)
{
  return (Take){.frames = frames,
                .script = exercise_perform,
                .script_period = 777,
                .script_data = performance,
                .input = test_host_noise};
}

void exercise_assert_as_new(FbmInstance* instance, const FbmPlugin* plugin)
{
  const Performance performance = {plugin, 99};
  Recording own = test_host_record_once(instance, exercise_take(&performance, 50000));
  Recording fresh =
      test_host_record_once(exercise_open(plugin, 48000), exercise_take(&performance, 50000));
  assert_above(exercise_finite_peak(&fresh), 0.01);
  assert_same_recording(&own, &fresh);
  recording_free(&own);
  recording_free(&fresh);
}

double exercise_finite_peak(const Recording* recording)
{
  double peak = 0.0;
  for (uint32_t c = 0; c < recording->channel_count; ++c) {
    const double own = measure_peak(recording->channels[c], recording->frames);
    assert_below(own, FLT_MAX);
    peak = fmax(peak, own);
  }
  return peak;
}
