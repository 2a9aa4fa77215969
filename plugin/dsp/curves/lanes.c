#include "dsp/curves/lanes.h"

static bool all_equal(FbmQuad rates)
{
  return rates.lane[0] == rates.lane[1] && rates.lane[0] == rates.lane[2] &&
         rates.lane[0] == rates.lane[3];
}

void fbm_lanes_init(FbmLanes* lanes, double rate_hz, FbmIsa isa)
{
  lanes->player_count = 1;
  for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
    lanes->players[k].rate_hz = rate_hz;
    lanes->players[k].isa = isa;
  }
}

void fbm_lanes_seek(FbmLanes* lanes, FbmLaneMotion motion, FbmQuad rates, FbmInstant now)
{
  lanes->player_count = all_equal(rates) ? 1 : FBM_LANE_COUNT;
  for (uint32_t k = 0; k < lanes->player_count; ++k) {
    motion.rate = rates.lane[k];
    fbm_lane_player_seek(&lanes->players[k], &motion, now);
  }
}

// Lanes that have run at different rates are at different places, so only a seek joins them again.
bool fbm_lanes_advance(FbmLanes* lanes, FbmLaneMotion motion, FbmQuad rates, FbmInstant now)
{
  if (lanes->player_count == 1 && !all_equal(rates)) {
    for (; lanes->player_count < FBM_LANE_COUNT; ++lanes->player_count) {
      lanes->players[lanes->player_count] = lanes->players[0];
    }
  }
  bool stepped = false;
  for (uint32_t k = 0; k < lanes->player_count; ++k) {
    motion.rate = rates.lane[k];
    stepped |= fbm_lane_player_advance(&lanes->players[k], &motion, now);
  }
  return stepped;
}

void fbm_lanes_restart(FbmLanes* lanes, uint32_t frames)
{
  for (uint32_t k = 0; k < lanes->player_count; ++k) {
    fbm_lane_player_restart(&lanes->players[k], frames);
  }
}

FbmQuad fbm_lanes_read(FbmLanes* lanes, double frames)
{
  FbmQuad sums = fbm_lane_player_read(&lanes->players[0], frames);
  for (uint32_t k = 1; k < lanes->player_count; ++k) {
    sums.lane[k] = fbm_lane_player_read(&lanes->players[k], frames).lane[k];
  }
  return sums;
}
