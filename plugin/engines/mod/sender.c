#include "engines/mod/sender.h"

enum {
  FINE_CONTROLLERS = 32, // each has its low 7 bits this many numbers higher
  FIRST_PEDAL = 64,      // sustain; it and the switches after it count as down from 64
  LAST_PEDAL = 69,
  LOW_BITS = 0x7F,
  UNKNOWN = -1,
};

static bool is_controller(const FbmSender* sender)
{
  return sender->address.number >= 0 && sender->address.number < FBM_SEND_PITCH_BEND;
}

static bool is_pedal(const FbmSender* sender)
{
  return sender->address.number >= FIRST_PEDAL && sender->address.number <= LAST_PEDAL;
}

static int32_t top_value(const FbmSender* sender)
{
  return sender->address.fine || sender->address.number == FBM_SEND_PITCH_BEND ? 16383 : 127;
}

void fbm_sender_reset(FbmSender* sender)
{
  *sender = (FbmSender){.address.number = FBM_SEND_NOTHING, .known = UNKNOWN, .knob = UNKNOWN};
}

// What a player would let go of must not stay pressed. Returns false if there is no room to say so.
static bool let_go(FbmSender* sender, const FbmMidiOut* out)
{
  const bool bends = sender->address.number == FBM_SEND_PITCH_BEND;
  const bool springs_back =
      bends || is_pedal(sender) || sender->address.number == FBM_SEND_PRESSURE;
  return !springs_back || sender->known == UNKNOWN ||
         fbm_sender_send(sender, bends ? 0.5F : 0.0F, out);
}

bool fbm_sender_park(FbmSender* sender, float centre, const FbmMidiOut* out)
{
  return is_pedal(sender) ? let_go(sender, out) : fbm_sender_send(sender, centre, out);
}

void fbm_sender_aim(FbmSender* sender, FbmMidiAddress address, const FbmMidiOut* out)
{
  const FbmMidiAddress old = sender->address;
  address.fine = address.fine && address.number >= 0 && address.number < FINE_CONTROLLERS;
  if (address.number == old.number && address.channel == old.channel && address.fine == old.fine) {
    return;
  }
  if (!let_go(sender, out)) {
    return; // until there is room
  }
  fbm_sender_reset(sender);
  sender->address = address;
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
  if (sender->known == UNKNOWN || sender->known >> 7 != value >> 7) {
    if (!send_bytes(sender, out, FBM_MIDI_CONTROL_CHANGE, number, value >> 7)) {
      return false;
    }
    sender->known = value & ~LOW_BITS;
  }
  return send_bytes(sender, out, FBM_MIDI_CONTROL_CHANGE, number + FINE_CONTROLLERS,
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

bool fbm_sender_send(FbmSender* sender, float value, const FbmMidiOut* out)
{
  const int32_t whole = (int32_t)floorf(value * (float)top_value(sender) + 0.5F);
  if (whole != sender->known && send_value(sender, whole, out)) {
    sender->known = whole;
  }
  return whole == sender->known;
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
  } else if (controller && address.fine && event->number == address.number + FINE_CONTROLLERS) {
    *value = *value == UNKNOWN ? UNKNOWN : (*value & ~LOW_BITS) | event->value;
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

void fbm_sender_overhear(FbmSender* sender, const FbmMidiEvent* event)
{
  receive(sender, event, &sender->known);
}

float fbm_sender_knob(const FbmSender* sender)
{
  return (float)sender->knob / (float)top_value(sender);
}
