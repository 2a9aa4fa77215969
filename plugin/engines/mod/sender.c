#include "engines/mod/sender.h"

enum {
  LOW_BITS = 0x7F
};

static bool is_controller(const FbmSender* sender)
{
  return sender->address.number >= 0 && sender->address.number < FBM_SEND_PITCH_BEND;
}

static int32_t top_value(const FbmSender* sender)
{
  return sender->address.fine || sender->address.number == FBM_SEND_PITCH_BEND ? 16383 : 127;
}

void fbm_sender_reset(FbmSender* sender)
{
  *sender = (FbmSender){
      .address.number = FBM_SEND_NOTHING, .receiver_value = FBM_NO_VALUE, .knob = FBM_NO_VALUE};
}

uint32_t fbm_sender_message_count(const FbmSender* sender)
{
  return sender->address.fine ? 2 : 1;
}

static bool send_bytes(const FbmSender* sender, const FbmMidiOut* out, int32_t status,
                       int32_t first, int32_t second)
{
  const uint8_t message[] = {(uint8_t)(status | sender->address.channel), (uint8_t)first,
                             (uint8_t)second};
  return out->send(out->port, message, status == FBM_MIDI_CHANNEL_PRESSURE ? 2 : 3);
}

// MIDI has the receiver clear the low bits when the high ones come, and lets the low come alone.
static bool send_pair(FbmSender* sender, int32_t value, const FbmMidiOut* out)
{
  const int32_t number = sender->address.number;
  if (sender->receiver_value == FBM_NO_VALUE || sender->receiver_value >> 7 != value >> 7) {
    if (!send_bytes(sender, out, FBM_MIDI_CONTROL_CHANGE, number, value >> 7)) {
      return false;
    }
    sender->receiver_value = value & ~LOW_BITS;
  }
  return send_bytes(sender, out, FBM_MIDI_CONTROL_CHANGE, number + FBM_FINE_CONTROLLERS,
                    value & LOW_BITS);
}

static bool send_value(FbmSender* sender, int32_t value, const FbmMidiOut* out)
{
  switch (sender->address.number) {
  case FBM_SEND_NOTHING:
    return true;
  case FBM_SEND_PITCH_BEND:
    return send_bytes(sender, out, FBM_MIDI_PITCH_BEND, value & LOW_BITS, value >> 7);
  case FBM_SEND_PRESSURE:
    return send_bytes(sender, out, FBM_MIDI_CHANNEL_PRESSURE, value, 0);
  default:
    return sender->address.fine
               ? send_pair(sender, value, out)
               : send_bytes(sender, out, FBM_MIDI_CONTROL_CHANGE, sender->address.number, value);
  }
}

static bool send_if_new(FbmSender* sender, int32_t value, const FbmMidiOut* out)
{
  if (value != sender->receiver_value && send_value(sender, value, out)) {
    sender->receiver_value = value;
  }
  return value == sender->receiver_value;
}

bool fbm_sender_send(FbmSender* sender, float value, const FbmMidiOut* out)
{
  return send_if_new(sender, (int32_t)floorf(value * (float)top_value(sender) + 0.5F), out);
}

bool fbm_sender_restore(FbmSender* sender, const FbmReceivedValues* incoming, const FbmMidiOut* out)
{
  const int32_t value = fbm_received_resting_value(incoming, sender->address);
  return sender->receiver_value == FBM_NO_VALUE || value == FBM_NO_VALUE ||
         send_if_new(sender, value, out);
}

bool fbm_sender_set_address(FbmSender* sender, FbmMidiAddress address,
                            const FbmReceivedValues* incoming, const FbmMidiOut* out)
{
  const FbmMidiAddress old = sender->address;
  address.fine = address.fine && address.number >= 0 && address.number < FBM_FINE_CONTROLLERS;
  const bool same_controller = address.number == old.number && address.channel == old.channel;
  if (same_controller ? address.fine == old.fine : !fbm_sender_restore(sender, incoming, out)) {
    return false;
  }
  fbm_sender_reset(sender);
  sender->address = address;
  return true;
}

// Returns whether the message has the lane's address, and if so puts it into `value`.
static bool receive(const FbmSender* sender, const FbmMidiEvent* event, int32_t* value)
{
  const FbmMidiAddress address = sender->address;
  if (event->channel != address.channel) {
    return false;
  }
  const bool controller = event->kind == FBM_MIDI_CONTROL_CHANGE && is_controller(sender);
  if (controller && event->number == address.number) {
    *value = address.fine ? event->value << 7 : event->value;
  } else if (controller && address.fine && event->number == address.number + FBM_FINE_CONTROLLERS) {
    *value = *value == FBM_NO_VALUE ? FBM_NO_VALUE : (*value & ~LOW_BITS) | event->value;
  } else if ((event->kind == FBM_MIDI_PITCH_BEND && address.number == FBM_SEND_PITCH_BEND) ||
             (event->kind == FBM_MIDI_CHANNEL_PRESSURE && address.number == FBM_SEND_PRESSURE)) {
    *value = event->value;
  } else {
    return false;
  }
  return true;
}

bool fbm_sender_follow(FbmSender* sender, const FbmMidiEvent* event)
{
  return is_controller(sender) && receive(sender, event, &sender->knob);
}

void fbm_sender_record_passed(FbmSender* sender, const FbmMidiEvent* event)
{
  receive(sender, event, &sender->receiver_value);
}

float fbm_sender_knob(const FbmSender* sender)
{
  return (float)sender->knob / (float)top_value(sender);
}
