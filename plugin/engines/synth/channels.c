#include "engines/synth/channels.h"

enum {
  LAST_CHANNEL = FBM_CHANNEL_COUNT - 1,
  CENTRE = 0x2000, // of a 14-bit value

  // As RPN 0 gives them, with the semitones in the high 7 bits.
  DEFAULT_BEND_RANGE = 2 * 128,
  MEMBER_BEND_RANGE = 48 * 128, // MPE's default
};

void fbm_channel_reset(FbmChannel* channel)
{
  channel->bend = channel->wheel = channel->pressure = channel->breath = 0.0;
  channel->expression = 1.0;
  channel->selected_rpn = FBM_RPN_NONE;
}

void fbm_channels_init(FbmChannels* channels)
{
  *channels = (FbmChannels){0};
  for (FbmChannel* channel = channels->all; channel <= channels->all + LAST_CHANNEL; ++channel) {
    *channel = (FbmChannel){.volume = 1.0, .parameters = {DEFAULT_BEND_RANGE, CENTRE, CENTRE}};
    fbm_channel_reset(channel);
  }
}

uint8_t fbm_channels_manager(const FbmChannels* channels, uint8_t channel)
{
  if (channel <= channels->member_counts[0]) {
    return 0;
  }
  return LAST_CHANNEL - channel <= channels->member_counts[1] ? LAST_CHANNEL : channel;
}

static bool is_member(const FbmChannels* channels, uint8_t channel)
{
  return fbm_channels_manager(channels, channel) != channel;
}

// As MPE has it, the other zone shrinks to make room, and the zone's bend ranges start afresh.
static void set_zone(FbmChannels* channels, uint8_t manager, uint32_t member_count)
{
  const uint32_t count = fbm_min_u32(member_count, LAST_CHANNEL);
  const uint32_t room = count == 0 ? LAST_CHANNEL : LAST_CHANNEL - 1 - fbm_min_u32(count, 14);
  const FbmChannels before = *channels;
  uint8_t* other_count = &channels->member_counts[manager == 0];
  channels->member_counts[manager != 0] = (uint8_t)count;
  *other_count = (uint8_t)fbm_min_u32(*other_count, room);
  for (uint8_t i = 0; i < (uint8_t)FBM_CHANNEL_COUNT; ++i) {
    const bool member = is_member(channels, i);
    if (fbm_channels_manager(channels, i) == manager || member != is_member(&before, i)) {
      channels->all[i].has_bend_range = member;
      channels->all[i].parameters[FBM_RPN_BEND_RANGE] =
          member ? MEMBER_BEND_RANGE : DEFAULT_BEND_RANGE;
    }
  }
}

void fbm_channels_set_mpe(FbmChannels* channels, bool mpe)
{
  if (mpe != channels->mpe) {
    channels->mpe = mpe;
    set_zone(channels, LAST_CHANNEL, 0);
    set_zone(channels, 0, mpe ? LAST_CHANNEL : 0);
  }
}

uint16_t fbm_channel_parameter(const FbmChannel* channel)
{
  return channel->selected_rpn <= FBM_RPN_COARSE_TUNING ? channel->parameters[channel->selected_rpn]
                                                        : 0;
}

// The members of a zone share one bend range.
static void set_bend_range(FbmChannels* channels, uint8_t channel, uint16_t value)
{
  const uint8_t manager = fbm_channels_manager(channels, channel);
  for (uint8_t i = 0; i < (uint8_t)FBM_CHANNEL_COUNT; ++i) {
    if (i == channel ||
        (channel != manager && i != manager && fbm_channels_manager(channels, i) == manager)) {
      channels->all[i].parameters[FBM_RPN_BEND_RANGE] = value;
      channels->all[i].has_bend_range = true;
    }
  }
}

void fbm_channels_set_parameter(FbmChannels* channels, uint8_t channel, uint16_t value)
{
  // Sound version 1 knew no RPN, but MPE needs them.
  if (channels->sound_version < 2 && !channels->mpe) {
    return;
  }
  const uint16_t rpn = channels->all[channel].selected_rpn;
  if (rpn == FBM_RPN_BEND_RANGE) {
    set_bend_range(channels, channel, value);
  } else if (rpn <= FBM_RPN_COARSE_TUNING) {
    channels->all[channel].parameters[rpn] = value;
  } else if (rpn == FBM_RPN_MPE_ZONE && (channel == 0 || channel == LAST_CHANNEL)) {
    set_zone(channels, channel, value >> 7U);
  }
}

static void add_channel(FbmControllerValues* values, const FbmChannel* channel)
{
  const uint16_t* parameters = channel->parameters;
  const int32_t semitones = parameters[FBM_RPN_BEND_RANGE] / 128;
  const int32_t cents = parameters[FBM_RPN_BEND_RANGE] % 128;
  const int32_t coarse = parameters[FBM_RPN_COARSE_TUNING] / 128 - 64;
  if (channel->has_bend_range) {
    values->of[FBM_TUNE] += channel->bend * (semitones + 0.01 * cents);
  } else {
    values->of[FBM_BEND] += channel->bend;
  }
  values->of[FBM_TUNE] += coarse + (double)(parameters[FBM_RPN_FINE_TUNING] - CENTRE) / CENTRE;
  values->of[FBM_WHEEL] += channel->wheel;
  values->of[FBM_PRESSURE] += channel->pressure;
  values->of[FBM_BREATH] += channel->breath;
  values->of[FBM_TIMBRE] += channel->timbre;
  values->of[FBM_RESONANCE] += channel->resonance;
  values->of[FBM_VOLUME] *= channel->volume * channel->expression;
  values->of[FBM_PAN] += channel->pan;
}

FbmControllerValues fbm_channels_values(const FbmChannels* channels, uint8_t channel,
                                        const FbmChannel* own, double key_pressure)
{
  FbmControllerValues values = {.of[FBM_VOLUME] = 1.0};
  add_channel(&values, own);
  if (is_member(channels, channel)) {
    add_channel(&values, &channels->all[fbm_channels_manager(channels, channel)]);
  }
  for (FbmController i = FBM_WHEEL; i < FBM_CONTROLLER_COUNT; ++i) {
    values.of[i] = fbm_clamp(values.of[i], -1.0, 1.0);
  }
  const double channel_pressure = values.of[FBM_PRESSURE];
  values.of[FBM_PRESSURE] = fmax(channel_pressure, key_pressure);
  values.of[FBM_VIBRATO] = values.of[FBM_WHEEL] + values.of[FBM_PRESSURE];
  if (channels->sound_version < 2) {
    values.of[FBM_VIBRATO] = values.of[FBM_WHEEL] + channel_pressure;
    values.of[FBM_VOLUME] = 1.0;
    values.of[FBM_PAN] = 0.0;
  }
  return values;
}
