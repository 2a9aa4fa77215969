#include "engines/synth/channel.h"

// Pitch bend has 14 bits and must feel immediate. The other controllers have only 128 steps, which
// need more smoothing.
#define BEND_SECONDS 0.005
#define CONTROLLER_SECONDS 0.02

void fbm_channel_set_target(FbmChannel* channel, FbmController controller, double value,
                            int64_t time, double rate_hz)
{
  const double seconds = controller == FBM_BEND ? BEND_SECONDS : CONTROLLER_SECONDS;
  fbm_slew_set_target(&channel->controllers[controller], value, time,
                      (uint32_t)(seconds * rate_hz));
}

void fbm_channel_settle(FbmChannel* channel)
{
  for (uint32_t i = 0; i < FBM_CONTROLLER_COUNT; ++i) {
    channel->controllers[i] = fbm_slew_at(channel->controllers[i].target);
  }
}
