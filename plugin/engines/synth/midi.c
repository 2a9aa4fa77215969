#include "engines/synth/midi.h"

#include "engines/midi_cc.h"

enum {
  COARSE_BITS = 0x3F80, // of a 14-bit value
  FINE_BITS = 0x7F,
};

// Returns -1 at 0, 0 at the centre, and 1 at the top, which is one step nearer.
static double about_centre(int32_t value, int32_t centre)
{
  return (double)(value - centre) / (value > centre ? centre - 1 : centre);
}

// Steps the bend range by a cent, fine tuning by its least bit and coarse tuning by a semitone.
static uint16_t stepped_parameter(const FbmChannel* channel, int32_t step)
{
  const int32_t value = fbm_channel_parameter(channel);
  if (channel->selected_rpn == FBM_RPN_BEND_RANGE) {
    const int32_t old_cents = value / 128 * 100 + value % 128;
    const int32_t cents = (int32_t)fbm_clamp(old_cents + step, 0, 12799);
    return (uint16_t)(cents / 100 * 128 + cents % 100);
  }
  step *= channel->selected_rpn == FBM_RPN_COARSE_TUNING ? 128 : 1;
  return (uint16_t)fbm_clamp(value + step, 0, COARSE_BITS | FINE_BITS);
}

static void change_parameter(FbmChannels* channels, const FbmMidiEvent* event)
{
  FbmChannel* channel = &channels->all[event->channel];
  const uint16_t coarse = (uint16_t)(event->value << 7U);
  const bool has_value = channel->selected_rpn <= FBM_RPN_COARSE_TUNING;
  if (event->number == FBM_CC_RPN) {
    channel->selected_rpn = coarse | (channel->selected_rpn & FINE_BITS);
  } else if (event->number == FBM_CC_RPN_FINE) {
    channel->selected_rpn = (channel->selected_rpn & COARSE_BITS) | event->value;
  } else if (event->number == FBM_CC_NRPN || event->number == FBM_CC_NRPN_FINE) {
    channel->selected_rpn = FBM_RPN_NONE;
  } else if (event->number == FBM_CC_DATA_ENTRY) {
    fbm_channels_set_parameter(channels, event->channel, coarse);
  } else if (has_value && event->number == FBM_CC_DATA_ENTRY_FINE) {
    fbm_channels_set_parameter(channels, event->channel,
                               (fbm_channel_parameter(channel) & COARSE_BITS) | event->value);
  } else if (has_value &&
             (event->number == FBM_CC_DATA_INCREMENT || event->number == FBM_CC_DATA_DECREMENT)) {
    fbm_channels_set_parameter(
        channels, event->channel,
        stepped_parameter(channel, event->number == FBM_CC_DATA_INCREMENT ? 1 : -1));
  }
}

static void change_control(FbmKeyboard* keyboard, const FbmMidiEvent* event)
{
  FbmChannel* channel = &keyboard->channels.all[event->channel];
  const double share = event->value / 127.0;
  switch (event->number) {
  case FBM_CC_WHEEL:
    channel->wheel = share;
    break;
  case FBM_CC_BREATH:
    channel->breath = share;
    break;
  case FBM_CC_VOLUME:
    channel->volume = share * share; // General MIDI's 40 log10(v / 127) dB
    break;
  case FBM_CC_EXPRESSION:
    channel->expression = share * share;
    break;
  case FBM_CC_PAN:
    channel->pan = fmax((event->value - 64) / 63.0, -1.0); // 0 and 1 are both hard left
    break;
  case FBM_CC_RESONANCE:
    channel->resonance = about_centre(event->value, 64);
    break;
  case FBM_CC_TIMBRE:
    channel->timbre = about_centre(event->value, 64);
    break;
  case FBM_CC_SUSTAIN:
    fbm_keyboard_sustain(keyboard, event->channel, event->value >= 64);
    break;
  case FBM_CC_SOSTENUTO:
    fbm_keyboard_sostenuto(keyboard, event->channel,
                           event->value >= 64 && keyboard->channels.sound_version >= 2);
    break;
  case FBM_CC_ALL_SOUND_OFF:
    fbm_keyboard_all_sound_off(keyboard, event->channel);
    break;
  case FBM_CC_RESET_CONTROLLERS:
    fbm_keyboard_reset_controllers(keyboard, event->channel);
    break;
  default:
    if (event->number >= FBM_CC_ALL_NOTES_OFF) {
      fbm_keyboard_all_notes_off(keyboard, event->channel);
    } else {
      change_parameter(&keyboard->channels, event);
    }
  }
}

void fbm_keyboard_play(FbmKeyboard* keyboard, const FbmMidiEvent* event)
{
  const FbmMidiKey key = {event->channel, event->number};
  switch (event->kind) {
  case FBM_MIDI_NOTE_ON:
    fbm_keyboard_note_on(keyboard, key, (uint8_t)event->value);
    return;
  case FBM_MIDI_NOTE_OFF:
    fbm_keyboard_note_off(keyboard, key);
    return;
  case FBM_MIDI_KEY_PRESSURE:
    fbm_keyboard_key_pressure(keyboard, key, event->value / 127.0);
    return;
  case FBM_MIDI_CONTROL_CHANGE:
    change_control(keyboard, event);
    break;
  case FBM_MIDI_CHANNEL_PRESSURE:
    keyboard->channels.all[event->channel].pressure = event->value / 127.0;
    break;
  case FBM_MIDI_PITCH_BEND:
    keyboard->channels.all[event->channel].bend = about_centre(event->value, 8192);
    break;
  default:
    return;
  }
  fbm_keyboard_update_voices(keyboard, event->channel);
}
