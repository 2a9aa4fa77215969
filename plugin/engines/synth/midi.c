#include "engines/synth/midi.h"

#include "engines/midi.h"

enum {
  MOD_WHEEL = 1,
  SUSTAIN_PEDAL = 64,
  RESONANCE = 71,
  BRIGHTNESS = 74,
  ALL_SOUND_OFF = 120,
  RESET_CONTROLLERS = 121,
  ALL_NOTES_OFF = 123, // as are the mode messages above it
};

// Returns -1 at 0, 0 at the centre, and 1 at the top, which is one step nearer.
static double about_centre(int32_t value, int32_t centre)
{
  return (double)(value - centre) / (value > centre ? centre - 1 : centre);
}

static void reset_controllers(FbmKeyboard* keyboard, uint8_t channel)
{
  fbm_keyboard_pedal(keyboard, channel, false);
  for (FbmController controller = 0; controller < FBM_CONTROLLER_COUNT; ++controller) {
    fbm_keyboard_set_controller(keyboard, channel, controller, 0.0);
  }
}

static void change_control(FbmKeyboard* keyboard, uint8_t channel, uint8_t number, uint8_t value)
{
  switch (number) {
  case MOD_WHEEL:
    fbm_keyboard_set_controller(keyboard, channel, FBM_WHEEL, value / 127.0);
    break;
  case SUSTAIN_PEDAL:
    fbm_keyboard_pedal(keyboard, channel, value >= 64);
    break;
  case RESONANCE:
    fbm_keyboard_set_controller(keyboard, channel, FBM_RESONANCE, about_centre(value, 64));
    break;
  case BRIGHTNESS:
    fbm_keyboard_set_controller(keyboard, channel, FBM_BRIGHTNESS, about_centre(value, 64));
    break;
  case ALL_SOUND_OFF:
    fbm_keyboard_all_notes_off(keyboard);
    fbm_voice_pool_limit(keyboard->pool, 0);
    break;
  case RESET_CONTROLLERS:
    reset_controllers(keyboard, channel);
    break;
  default:
    if (number >= ALL_NOTES_OFF) {
      fbm_keyboard_all_notes_off(keyboard);
    }
  }
}

static bool is_whole(const uint8_t* message, uint32_t size)
{
  return size >= 2 && message[1] < 0x80 &&
         ((message[0] & 0xF0U) == FBM_MIDI_CHANNEL_PRESSURE || (size >= 3 && message[2] < 0x80));
}

void fbm_keyboard_play(FbmKeyboard* keyboard, const uint8_t* message, uint32_t size)
{
  if (!is_whole(message, size)) {
    return;
  }
  const uint8_t kind = message[0] & 0xF0U;
  const uint8_t channel = message[0] & 0x0FU;
  if (kind == FBM_MIDI_NOTE_ON && message[2] > 0) {
    fbm_keyboard_note_on(keyboard, (FbmKeyId){channel, message[1]}, message[2]);
  } else if (kind == FBM_MIDI_NOTE_ON || kind == FBM_MIDI_NOTE_OFF) {
    fbm_keyboard_note_off(keyboard, (FbmKeyId){channel, message[1]});
  } else if (kind == FBM_MIDI_CONTROL_CHANGE) {
    change_control(keyboard, channel, message[1], message[2]);
  } else if (kind == FBM_MIDI_CHANNEL_PRESSURE) {
    fbm_keyboard_set_controller(keyboard, channel, FBM_PRESSURE, message[1] / 127.0);
  } else if (kind == FBM_MIDI_PITCH_BEND) {
    fbm_keyboard_set_controller(keyboard, channel, FBM_BEND,
                                about_centre(128 * message[2] + message[1], 8192));
  }
}
