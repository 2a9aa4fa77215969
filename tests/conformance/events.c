// Odd, partial, damaged and countless events on the atom ports.
#include "support/exercise.h"
#include "support/measure.h"

#include <lv2/atom/util.h>
#include <lv2/time/time.h>

#include <string.h>

enum {
  BLOCK = 300
};

static const char* const time_keys[] = {
    LV2_TIME__frame,       LV2_TIME__speed,          LV2_TIME__bar,
    LV2_TIME__barBeat,     LV2_TIME__beat,           LV2_TIME__beatUnit,
    LV2_TIME__beatsPerBar, LV2_TIME__beatsPerMinute, "urn:test:other"};

static LV2_Atom_Sequence* time_port(const FbmInstance* instance, const FbmPlugin* plugin)
{
  const int32_t index = fbm_plugin_find_port(plugin, "time");
  return index == FBM_NO_PORT ? fbm_instance_midi(instance, true) : instance->ports[index].buffer;
}

static void forge_odd_number(LV2_Atom_Forge* forge, Dice* dice)
{
  const double odd[] = {0,    1,     1,    -1,     4,        120,       1e-300,
                        1e15, -1e15, 1e38, -1e300, HUGE_VAL, -HUGE_VAL, (double)NAN};
  const int64_t whole[] = {0, 1, -1, 4, 48000, -48000, INT32_MAX, INT32_MIN, INT64_MAX, INT64_MIN};
  switch (roll_below(dice, 5)) {
  case 0:
    lv2_atom_forge_double(forge, odd[roll_below(dice, COUNT(odd))]);
    break;
  case 1:
    lv2_atom_forge_float(forge, (float)odd[roll_below(dice, COUNT(odd))]);
    break;
  case 2:
    lv2_atom_forge_long(forge, whole[roll_below(dice, COUNT(whole))]);
    break;
  case 3:
    lv2_atom_forge_int(forge, (int32_t)whole[roll_below(dice, COUNT(whole) - 2)]);
    break;
  default:
    lv2_atom_forge_string(forge, "soon", 4);
  }
}

static void send_odd_position(FbmInstance* instance, const FbmPlugin* plugin, Dice* dice)
{
  LV2_Atom atoms[64];
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_set_buffer(&instance->forge, (uint8_t*)atoms, sizeof(atoms));
  lv2_atom_forge_object(&instance->forge, &object, 0,
                        fbm_world_map(instance->world, LV2_TIME__Position));
  for (size_t k = 0; k < COUNT(time_keys); ++k) {
    if (roll_below(dice, 2)) {
      lv2_atom_forge_key(&instance->forge, fbm_world_map(instance->world, time_keys[k]));
      forge_odd_number(&instance->forge, dice);
    }
  }
  lv2_atom_forge_pop(&instance->forge, &object);
  fbm_sequence_append(time_port(instance, plugin), roll_below(dice, 2 * BLOCK), atoms[0],
                      &atoms[1]);
}

static void send_odd_midi(FbmInstance* instance, Dice* dice)
{
  uint8_t message[12];
  for (size_t n = 0; n < sizeof(message); ++n) {
    message[n] = (uint8_t)roll_below(dice, n == 0 || roll_below(dice, 8) == 0 ? 256 : 128);
  }
  const uint32_t size = roll_below(dice, 2) ? 3 : roll_below(dice, sizeof(message));
  fbm_instance_send_midi(instance, roll_below(dice, 2 * BLOCK), message, size);
}

// Returns a copy with a few bytes changed and its end cut off, in a buffer of exactly its size.
static LV2_Atom* damaged_copy(const LV2_Atom* sequence, Dice* dice)
{
  const uint32_t size = roll_below(dice, 4) ? sequence->size : roll_below(dice, sequence->size);
  LV2_Atom* copy = non_null(malloc(sizeof(LV2_Atom) + size));
  memcpy(copy, sequence, sizeof(LV2_Atom) + size);
  copy->size = size;
  for (uint32_t hits = roll_below(dice, 3); hits > 0 && size > 0; --hits) {
    ((uint8_t*)(copy + 1))[roll_below(dice, size)] = (uint8_t)roll_below(dice, 256);
  }
  return copy;
}

static void run_damaged(FbmInstance* instance, Dice* dice)
{
  LV2_Atom* copies[FBM_MAX_PORTS] = {0};
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    if (instance->ports[i].type == FBM_HOST_ATOMS && instance->ports[i].is_input) {
      copies[i] = damaged_copy(instance->ports[i].buffer, dice);
      lilv_instance_connect_port(instance->lilv, i, copies[i]);
    }
  }
  Recording take = test_host_record(instance, (Take){.frames = BLOCK, .input = test_host_noise});
  assert_below(exercise_finite_peak(&take), EXERCISE_MAX_PEAK);
  recording_free(&take);
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    free(copies[i]);
  }
}

static void assert_outputs_in_range(const FbmInstance* instance, const FbmPlugin* plugin)
{
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (port->kind == FBM_CONTROL_OUT) {
      assert_between(test_host_get(instance, port->symbol), (double)port->min, (double)port->max);
    }
  }
}

TEST_EACH_PLUGIN(malformed_partial_and_backward_events_do_no_harm)
{
  const Performance performance = {plugin, 1};
  FbmInstance* instance = exercise_open(plugin, 48000);
  Dice dice = {1, 0};
  for (size_t block = 0; block < 3000 / test_stride(); ++block) {
    exercise_perform(instance, block, &performance);
    for (uint32_t i = roll_below(&dice, 3); i > 0; --i) {
      send_odd_position(instance, plugin, &dice);
      send_odd_midi(instance, &dice);
    }
    run_damaged(instance, &dice);
    assert_outputs_in_range(instance, plugin);
  }
  test_host_close(instance);
}

TEST_EACH_PLUGIN(a_position_may_be_a_blank_as_carla_sends_it)
{
  Recording takes[3];
  for (size_t i = 0; i < 3; ++i) {
    FbmInstance* instance = exercise_open(plugin, 48000);
    LV2_Atom_Sequence* events = time_port(instance, plugin);
    LV2_Atom_Event* position = lv2_atom_sequence_end(&events->body, events->atom.size);
    test_host_transport(instance, 987654, 1);
    const LV2_URID types[] = {instance->forge.Object,
                              fbm_world_map(instance->world, LV2_ATOM__Blank),
                              instance->forge.Tuple};
    position->body.type = types[i];
    test_host_set(instance, fbm_instance_floats(instance, "noise")
                                ? "noise=1"
                                : "seed=1"); // it must depend on time
    takes[i] = test_host_record_once(instance, (Take){.frames = 20000, .input = test_host_noise});
  }
  assert_same_recording(&takes[0], &takes[1]);
  assert_true(takes[0].midi_hash != takes[2].midi_hash ||
              measure_difference_db(takes[0].channels[0], takes[2].channels[0], 20000) > -40);
  for (size_t i = 0; i < 3; ++i) {
    recording_free(&takes[i]);
  }
}

TEST_EACH_PLUGIN(full_input_buffers_are_played_through)
{
  FbmInstance* instance = test_host_open(plugin->id, 48000, "seed=1");
  uint32_t positions = 0;
  bool room = true;
  for (uint32_t n = 0; room; ++n) {
    const bool placed =
        fbm_instance_send_position(instance, n, (FbmHostPosition){-7 * (int64_t)n, 1, 120, n});
    const uint8_t note[] = {0x90, n % 128, (uint8_t)(n % 3)};
    positions += placed;
    room = fbm_instance_send_midi(instance, n / 2, note, sizeof(note)) || placed;
  }
  assert_above(positions, 1000);
  Recording take =
      test_host_record_once(instance, (Take){.frames = 8192, .input = test_host_noise});
  assert_below(exercise_finite_peak(&take), EXERCISE_MAX_PEAK);
  recording_free(&take);
}

RUN_TESTS(cmocka_unit_test(malformed_partial_and_backward_events_do_no_harm),
          cmocka_unit_test(a_position_may_be_a_blank_as_carla_sends_it),
          cmocka_unit_test(full_input_buffers_are_played_through))
