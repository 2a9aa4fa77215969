#include "dsp/curves/sketch.h"

#include "dsp/curves/controls.h"

#include <stdlib.h>

#define RATE_HZ 48000.0

double fbm_lane_sketch_cell_seconds(const FbmLaneSketch* sketch)
{
  const FbmLanePorts ports = fbm_lane_ports(sketch->plugin);
  const FbmLaneMotion motion = fbm_lane_motion(&ports, sketch->controls, sketch->seed);
  return motion.cell_beats > 0.0 ? motion.cell_beats * 60.0 / sketch->beats_per_minute
                                 : 1.0 / motion.frequency_hz;
}

bool fbm_lane_sketch(const FbmLaneSketch* sketch, FbmQuad* points, uint32_t count)
{
  FbmPlayer* player = calloc(1, sizeof(FbmPlayer));
  if (!player) {
    return false;
  }
  player->rate_hz = RATE_HZ;
  player->isa = fbm_isa_choose();
  const FbmLanePorts ports = fbm_lane_ports(sketch->plugin);
  FbmLaneMotion motion = fbm_lane_motion(&ports, sketch->controls, sketch->seed);
  motion.hold = false;
  fbm_player_locate(player, &motion,
                    (FbmInstant){.beats_per_frame = sketch->beats_per_minute / (60.0 * RATE_HZ)});
  for (uint32_t n = 0; n < count; ++n) {
    const double seconds = sketch->start_seconds + sketch->seconds * n / count;
    const FbmQuad sums = fbm_player_read(player, seconds * RATE_HZ);
    for (uint32_t k = 0; k < FBM_LANE_COUNT; ++k) {
      const FbmLaneShape shape = fbm_lane_shape(&ports, sketch->controls, &player->curve, k);
      points[n].lane[k] = fbm_lane_value(&shape, sums.lane[k]);
    }
  }
  free(player);
  return true;
}
