// The MIDI that a plugin sends, kept message by message.
#ifndef FBM_TESTS_MIDI_LOG_H
#define FBM_TESTS_MIDI_LOG_H

#include "support/test_host.h"

enum {
  MIDI_MAX_BYTES = 300
};

typedef struct {
  size_t frame;
  uint32_t size;
  uint8_t bytes[MIDI_MAX_BYTES];
} Message;

/// Starts as {0}. The caller frees `messages`.
typedef struct {
  Message* messages;
  size_t count;
} MidiLog;

void midi_log_add(MidiLog* log, Message message);

/// Adds the events of a sequence whose block starts at `frame`.
void midi_log_read(MidiLog* log, const LV2_Atom_Sequence* sequence, size_t frame);

/// Plays `input`, which may be null, and returns what comes out. Frames count from this call.
MidiLog midi_log_run(FbmInstance* instance, const MidiLog* input, size_t frames,
                     uint32_t block_frames);

/// Moves the messages with this status, and this first data byte unless it is negative, to a new
/// log.
MidiLog midi_log_take(MidiLog* log, uint8_t status, int first);

/// Fails unless both hold the same messages at the same frames.
void assert_same_midi(const MidiLog* a, const MidiLog* b);

#endif
