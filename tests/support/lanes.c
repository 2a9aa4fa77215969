#include "support/lanes.h"

enum {
  PLAY_BLOCK = 4000
};

float lanes_value(const FbmInstance* instance, uint32_t lane)
{
  static const char* const symbols[] = {"value_1", "value_2", "value_3", "value_4"};
  return test_host_get(instance, symbols[lane]);
}

Recording lanes_record(FbmInstance* instance, size_t points, uint32_t period)
{
  Recording recording = {.frames = points, .channel_count = LANE_COUNT};
  const float* values = non_null(fbm_instance_floats(instance, "value_1"));
  uint32_t first_port = 0;
  while (instance->ports[first_port].buffer != values) {
    ++first_port;
  }
  for (uint32_t k = 0; k < LANE_COUNT; ++k) {
    recording.channels[k] = non_null(malloc(points * sizeof(float)));
  }
  for (size_t n = 0; n < points; ++n) {
    test_host_skip(instance, period);
    for (uint32_t k = 0; k < LANE_COUNT; ++k) {
      recording.channels[k][n] = *(const float*)instance->ports[first_port + k].buffer;
    }
  }
  return recording;
}

double lanes_distance(const float* a, const float* b, size_t points)
{
  double largest = 0.0;
  for (size_t n = 0; n < points; ++n) {
    const double distance = fabs((double)a[n] - (double)b[n]);
    largest = distance > largest || isnan(distance) ? distance : largest;
  }
  return largest;
}

double lanes_largest_move(const float* x, size_t points)
{
  return lanes_distance(x, x + 1, points - 1);
}

void lanes_play(FbmInstance* instance, double rate_hz, FbmHostPosition* position, size_t frames)
{
  for (size_t done = 0; done < frames; done += PLAY_BLOCK) {
    const uint32_t block = frames - done < PLAY_BLOCK ? (uint32_t)(frames - done) : PLAY_BLOCK;
    FbmHostPosition rounded = *position;
    rounded.beat = floor(position->beat * 1920.0 + 1e-3) / 1920.0;
    assert_true(fbm_instance_send_position(instance, 0, rounded));
    fbm_instance_run(instance, block);
    const double moved = block * (double)position->speed;
    position->frame += (int64_t)moved;
    position->beat += moved * (double)position->beats_per_minute / (60.0 * rate_hz);
  }
}
