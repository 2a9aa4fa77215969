#include "support/midi_log.h"

#include <lv2/atom/util.h>

#include <string.h>

enum {
  GROWTH = 1024
};

void midi_log_add(MidiLog* log, Message message)
{
  if (log->count % GROWTH == 0) {
    log->messages = non_null(realloc(log->messages, (log->count + GROWTH) * sizeof(Message)));
  }
  log->messages[log->count++] = message;
}

void midi_log_read(MidiLog* log, const LV2_Atom_Sequence* sequence, size_t frame)
{
  for (const LV2_Atom_Event* event = lv2_atom_sequence_begin(&sequence->body);
       !lv2_atom_sequence_is_end(&sequence->body, sequence->atom.size, event);
       event = lv2_atom_sequence_next(event)) {
    Message message = {.frame = frame + (size_t)event->time.frames, .size = event->body.size};
    assert_between(message.size, 1, MIDI_MAX_BYTES);
    assert_true(log->count == 0 || log->messages[log->count - 1].frame <= message.frame);
    memcpy(message.bytes, event + 1, message.size);
    midi_log_add(log, message);
  }
}

MidiLog midi_log_run(FbmInstance* instance, const MidiLog* input, size_t frames,
                     uint32_t block_frames)
{
  MidiLog output = {0};
  size_t sent = 0;
  for (size_t frame = 0; frame < frames; frame += block_frames) {
    const size_t end = frame + block_frames < frames ? frame + block_frames : frames;
    for (; input && sent < input->count && input->messages[sent].frame < end; ++sent) {
      const Message* message = &input->messages[sent];
      assert_true(fbm_instance_send_midi(instance, (uint32_t)(message->frame - frame),
                                         message->bytes, message->size));
    }
    fbm_instance_run(instance, (uint32_t)(end - frame));
    midi_log_read(&output, fbm_instance_midi(instance, false), frame);
  }
  return output;
}

MidiLog midi_log_take(MidiLog* log, uint8_t status, int first)
{
  MidiLog taken = {0};
  size_t kept = 0;
  for (size_t i = 0; i < log->count; ++i) {
    const Message message = log->messages[i];
    if (message.bytes[0] == status && (first < 0 || message.bytes[1] == first)) {
      midi_log_add(&taken, message);
    } else {
      log->messages[kept++] = message;
    }
  }
  log->count = kept;
  return taken;
}

void assert_same_midi(const MidiLog* a, const MidiLog* b)
{
  assert_int_equal(a->count, b->count);
  for (size_t i = 0; i < a->count && i < b->count; ++i) {
    assert_int_equal(a->messages[i].frame, b->messages[i].frame);
    assert_int_equal(a->messages[i].size, b->messages[i].size);
    assert_memory_equal(a->messages[i].bytes, b->messages[i].bytes, a->messages[i].size);
  }
}
