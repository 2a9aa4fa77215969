#include "core/midi.h"

#include <stdbool.h>

enum {
  STATUS_BIT = 0x80,
  FIRST_SYSTEM_STATUS = 0xF0,
};

FbmMidiEvent fbm_midi_decode(const uint8_t* bytes, uint32_t size)
{
  FbmMidiEvent event = {.kind = FBM_MIDI_OTHER, .bytes = bytes, .size = size};
  if (size < 2 || bytes[0] < STATUS_BIT || bytes[0] >= FIRST_SYSTEM_STATUS ||
      bytes[1] >= STATUS_BIT) {
    return event;
  }
  const FbmMidiKind kind = (FbmMidiKind)(bytes[0] & 0xF0U);
  const bool has_one_data_byte =
      kind == FBM_MIDI_PROGRAM_CHANGE || kind == FBM_MIDI_CHANNEL_PRESSURE;
  if (!has_one_data_byte && (size < 3 || bytes[2] >= STATUS_BIT)) {
    return event;
  }
  event.kind = kind == FBM_MIDI_NOTE_ON && bytes[2] == 0 ? FBM_MIDI_NOTE_OFF : kind;
  event.channel = bytes[0] & 0x0FU;
  if (kind == FBM_MIDI_CHANNEL_PRESSURE) {
    event.value = bytes[1];
  } else if (kind == FBM_MIDI_PITCH_BEND) {
    event.value = (uint16_t)(128U * bytes[2] + bytes[1]);
  } else {
    event.number = bytes[1];
    event.value = has_one_data_byte ? 0 : bytes[2];
  }
  return event;
}
