// A MIDI output that is too short: note-offs come first, then the other input, then the lanes.
#include "ports/mod.h"
#include "support/midi_log.h"

#include <string.h>

enum {
  BLOCK = 2048,
  EVENT_BYTES = 24, // of a message of up to 8
  NOTES = 6,
  SYSEX_SIZE = 40,
  INPUT_BYTES = 2 * NOTES * EVENT_BYTES + 16 + SYSEX_SIZE,
  GUARD_BYTES = 64,
  GUARD = 0xA5,
};

// The note-offs come last, where they are the first to be lost. Half are note-ons of velocity 0.
static MidiLog make_input(void)
{
  MidiLog input = {0};
  midi_log_add(&input, (Message){700, SYSEX_SIZE, {0xF0, [SYSEX_SIZE - 1] = 0xF7}});
  for (uint32_t n = 0; n < NOTES; ++n) {
    midi_log_add(&input, (Message){800U + n, 3, {0x90, (uint8_t)n, 100}});
  }
  for (uint32_t n = 0; n < NOTES; ++n) {
    midi_log_add(&input, (Message){2000U + n, 3, {n % 2 ? 0x80 : 0x90, (uint8_t)n, 0}});
  }
  return input;
}

static MidiLog run_with_capacity(FbmInstance* mod, const MidiLog* input, uint32_t capacity)
{
  uint8_t* buffer = non_null(malloc(sizeof(LV2_Atom) + capacity + GUARD_BYTES));
  memset(buffer, GUARD, sizeof(LV2_Atom) + capacity + GUARD_BYTES);
  LV2_Atom_Sequence* sequence = (LV2_Atom_Sequence*)buffer;
  sequence->atom = (LV2_Atom){capacity, mod->forge.Chunk};
  lilv_instance_connect_port(mod->lilv, FBM_MOD_MIDI_OUT, sequence);
  for (size_t i = 0; input && i < input->count; ++i) {
    const Message* message = &input->messages[i];
    fbm_instance_send_midi(mod, (uint32_t)message->frame, message->bytes, message->size);
  }
  fbm_instance_run(mod, BLOCK);

  assert_below(sequence->atom.size, capacity);
  for (size_t n = 0; n < GUARD_BYTES; ++n) {
    assert_int_equal(buffer[sizeof(LV2_Atom) + capacity + n], GUARD);
  }
  MidiLog output = {0};
  if (capacity >= sizeof(LV2_Atom_Sequence_Body)) {
    assert_int_equal(sequence->atom.type, mod->forge.Sequence);
    midi_log_read(&output, sequence, 0);
  }
  free(buffer);
  return output;
}

TEST(at_every_capacity_what_matters_most_is_kept)
{
  MidiLog input = make_input();
  FbmInstance* mod = test_host_open("mod", 48000, "seed=1 frequency=100 cc_rate=500 cc_1=120");
  for (uint32_t capacity = 0; capacity < 2 * INPUT_BYTES; ++capacity) {
    const size_t room = capacity < 8 ? 0 : capacity - 8;
    MidiLog output = run_with_capacity(mod, &input, capacity);
    MidiLog own = midi_log_take(&output, 0xE0, -1);
    size_t note_offs = 0;
    for (size_t i = 0; i < output.count; ++i) {
      note_offs += output.messages[i].frame >= 2000;
    }
    assert_int_equal(note_offs, room / EVENT_BYTES < NOTES ? room / EVENT_BYTES : NOTES);
    if (room >= INPUT_BYTES) {
      assert_same_midi(&output, &input);
      assert_int_equal(own.count, (room - INPUT_BYTES) / EVENT_BYTES);
    }
    free(own.messages);
    free(output.messages);
  }
  free(input.messages);
  test_host_close(mod);
}

TEST(lifting_a_pedal_that_holds_notes_comes_before_other_controllers)
{
  static const uint8_t pedals[] = {64, 66, 69}; // sustain, sostenuto and hold 2
  for (size_t i = 0; i < COUNT(pedals); ++i) {
    MidiLog input = {0};
    midi_log_add(&input, (Message){10, 3, {0xB0, 1, 0}});
    midi_log_add(&input, (Message){20, 3, {0xB0, pedals[i], 127}});
    midi_log_add(&input, (Message){30, 3, {0xB0, pedals[i], 0}});
    FbmInstance* mod = test_host_open("mod", 48000, "seed=1");
    MidiLog output = run_with_capacity(mod, &input, 8 + EVENT_BYTES);
    assert_int_equal(output.count, 1);
    assert_int_equal(output.messages[0].frame, 30);
    free(output.messages);
    free(input.messages);
    test_host_close(mod);
  }
}

TEST(a_value_that_found_no_room_is_sent_later)
{
  const char* const still[] = {"hold=1", "enabled=0"};
  for (size_t i = 0; i < COUNT(still); ++i) {
    FbmInstance* mod = test_host_open("mod", 48000, "seed=1 %s", still[i]);
    MidiLog none = run_with_capacity(mod, NULL, 8);
    MidiLog late = run_with_capacity(mod, NULL, 1024);
    assert_int_equal(none.count, 0);
    assert_int_equal(late.count, 1);
    free(none.messages);
    free(late.messages);
    test_host_close(mod);
  }
}

RUN_TESTS(cmocka_unit_test(at_every_capacity_what_matters_most_is_kept),
          cmocka_unit_test(lifting_a_pedal_that_holds_notes_comes_before_other_controllers),
          cmocka_unit_test(a_value_that_found_no_room_is_sent_later))
