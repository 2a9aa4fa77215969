#include "engines/mod/received.h"

#include <string.h>

void fbm_received_reset(FbmReceivedValues* received)
{
  memset(received->values, 0xFF, sizeof(received->values)); // FBM_NO_VALUE throughout
}

// The list is that of the MIDI Association's RP-015.
static void reset_channel(int16_t* values)
{
  values[FBM_CC_WHEEL] = values[FBM_CC_EXPRESSION] = FBM_NO_VALUE;
  values[FBM_SEND_PITCH_BEND] = values[FBM_SEND_PRESSURE] = FBM_NO_VALUE;
  for (int32_t number = FBM_CC_SUSTAIN; number <= FBM_CC_SOFT_PEDAL; ++number) {
    values[number] = FBM_NO_VALUE;
  }
}

void fbm_received_record(FbmReceivedValues* received, const FbmMidiEvent* event)
{
  int16_t* values = received->values[event->channel];
  if (event->kind == FBM_MIDI_PITCH_BEND) {
    values[FBM_SEND_PITCH_BEND] = (int16_t)event->value;
  } else if (event->kind == FBM_MIDI_CHANNEL_PRESSURE) {
    values[FBM_SEND_PRESSURE] = (int16_t)event->value;
  } else if (event->kind == FBM_MIDI_CONTROL_CHANGE && event->number == FBM_CC_RESET_CONTROLLERS) {
    reset_channel(values);
  } else if (event->kind == FBM_MIDI_CONTROL_CHANGE && event->number < FBM_SEND_PITCH_BEND) {
    values[event->number] = (int16_t)event->value;
    if (event->number < FBM_FINE_CONTROLLERS) { // high bits clear the low ones
      values[event->number + FBM_FINE_CONTROLLERS] = FBM_NO_VALUE;
    }
  }
}

static int32_t default_value(int32_t number)
{
  if (number == FBM_CC_BALANCE || number == FBM_CC_PAN ||
      (number >= FBM_CC_FIRST_SOUND_CONTROLLER && number <= FBM_CC_LAST_SOUND_CONTROLLER)) {
    return 64;
  }
  if (number == FBM_CC_EXPRESSION || (number >= FBM_CC_NRPN_FINE && number <= FBM_CC_RPN)) {
    return 127; // for a parameter number, that selects none
  }
  switch (number) {
  case FBM_CC_VOLUME:
    return 100;
  case FBM_CC_REVERB_SEND:
    return 40;
  case FBM_SEND_PITCH_BEND:
    return 8192;
  case FBM_CC_DATA_ENTRY: // its meaning depends on the parameter that is selected
  case FBM_CC_DATA_ENTRY_FINE:
    return FBM_NO_VALUE;
  default:
    return 0;
  }
}

int32_t fbm_received_resting_value(const FbmReceivedValues* received, FbmMidiAddress address)
{
  const int32_t number = address.number;
  if (number == FBM_SEND_NOTHING || number == FBM_CC_DATA_INCREMENT ||
      number == FBM_CC_DATA_DECREMENT) {
    return FBM_NO_VALUE; // the last two are commands, and have no value
  }
  const int16_t* values = received->values[address.channel];
  const int32_t value = values[number] == FBM_NO_VALUE ? default_value(number) : values[number];
  if (!address.fine || value == FBM_NO_VALUE) {
    return value;
  }
  const int32_t low_bits = values[number + FBM_FINE_CONTROLLERS];
  return 128 * value + (low_bits == FBM_NO_VALUE ? 0 : low_bits);
}
