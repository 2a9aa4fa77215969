// The state of the 16 MIDI channels, and the MPE zones that join them.
//
// A zone has a manager channel, the first or the last, and member channels next to it. A note on a
// member channel follows the controllers of both.
#ifndef FBM_ENGINES_SYNTH_CHANNELS_H
#define FBM_ENGINES_SYNTH_CHANNELS_H

#include "engines/synth/controllers.h"

enum {
  FBM_CHANNEL_COUNT = 16,
  FBM_NOTE_COUNT = 128,
  FBM_ZONE_COUNT = 2,
};

/// The registered parameters (RPN) that the Synth knows, by their numbers.
typedef enum {
  FBM_RPN_BEND_RANGE = 0,
  FBM_RPN_FINE_TUNING = 1,
  FBM_RPN_COARSE_TUNING = 2,
  FBM_RPN_MPE_ZONE = 6,
  FBM_RPN_NONE = 0x3FFF,
} FbmRpn;

typedef struct {
  double bend; // these seven have the ranges of their FbmController
  double wheel;
  double pressure;
  double breath;
  double timbre;
  double resonance;
  double pan;
  double volume; // a gain, as is expression
  double expression;
  bool sustain;
  bool sostenuto;
  bool has_bend_range;                            // an RPN has set one, in place of `bend_range`
  uint16_t selected_rpn;                          // what data entry goes to
  uint16_t parameters[FBM_RPN_COARSE_TUNING + 1]; // 14 bits each
} FbmChannel;

typedef struct {
  FbmChannel all[FBM_CHANNEL_COUNT];
  uint8_t member_counts[FBM_ZONE_COUNT]; // of the lower and the upper zone; 0 for none
  uint32_t sound_version;
  bool mpe; // the last value of the `mpe` control
} FbmChannels;

FBM_REALTIME void fbm_channels_init(FbmChannels* channels);

/// Follows the `mpe` control: when it changes, it replaces whatever zones there were.
FBM_REALTIME void fbm_channels_set_mpe(FbmChannels* channels, bool mpe);

/// Returns the manager of a member channel, and any other channel itself.
FBM_REALTIME uint8_t fbm_channels_manager(const FbmChannels* channels, uint8_t channel);

/// Whether a message on `sender` applies to the notes of `channel`.
static inline bool fbm_channels_applies_to(const FbmChannels* channels, uint8_t sender,
                                           uint8_t channel)
{
  return sender == channel || sender == fbm_channels_manager(channels, channel);
}

/// Reset All Controllers, by the MIDI Association's RP-015, but for the pedals and key pressure.
FBM_REALTIME void fbm_channel_reset(FbmChannel* channel);

/// Returns the 14 bits of the parameter that is selected on a channel.
FBM_REALTIME uint16_t fbm_channel_parameter(const FbmChannel* channel);

/// Sets that parameter.
FBM_REALTIME void fbm_channels_set_parameter(FbmChannels* channels, uint8_t channel,
                                             uint16_t value);

/// Returns the controllers of a note on `channel`, with FBM_TRANSPOSE at 0. `own` is used in place
/// of that channel's state, since a released MPE note keeps the state that it had at its release.
FBM_REALTIME FbmControllerValues fbm_channels_values(const FbmChannels* channels, uint8_t channel,
                                                     const FbmChannel* own, double key_pressure);

#endif
