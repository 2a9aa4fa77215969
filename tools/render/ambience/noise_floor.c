#include "render/ambience/noise_floor.h"

#include "render/base/decibels.h"

#include <math.h>
#include <stdlib.h>

#define NEAR_S 2.0         // how far from a gap the input is measured
#define FLOOR_QUANTILE 0.1 // of the windows' levels there

enum {
  WINDOW_MS = 50,
  LEVEL_STEPS = 200, // of the histogram: 1 dB each, from full scale down
};

// Adds the levels of the whole windows between two frames to the histogram.
static FbmStatus count_levels(uint64_t histogram[LEVEL_STEPS], FbmInputReader* reader,
                              uint64_t start, uint64_t end)
{
  const FbmSoundInfo info = reader->input->info;
  const uint32_t window_frames = info.rate_hz * WINDOW_MS / 1000;
  FbmStatus status = FBM_DONE;
  for (; start + window_frames <= end && !status; start += window_frames) {
    double energy = 0.0;
    for (uint32_t done = 0; done < window_frames && !status; done += FBM_BLOCK_FRAMES) {
      const uint32_t frames = fbm_block_frames(window_frames - done);
      status = fbm_input_reader_read(reader, start + done, frames);
      for (size_t i = 0; i < (size_t)frames * info.channels; ++i) {
        energy += reader->samples[i] * reader->samples[i];
      }
    }
    const double below_db = -fbm_power_db(energy / (window_frames * info.channels));
    ++histogram[(size_t)fmin(fmax(round(below_db), 0.0), LEVEL_STEPS - 1)];
  }
  return status;
}

static double find_floor_db(const uint64_t histogram[LEVEL_STEPS])
{
  uint64_t total = 0;
  for (size_t step = 0; step < LEVEL_STEPS; ++step) {
    total += histogram[step];
  }
  uint64_t quieter = 0;
  for (size_t step = LEVEL_STEPS; step-- > 0;) {
    quieter += histogram[step];
    if ((double)quieter > FLOOR_QUANTILE * (double)total) {
      return -(double)step;
    }
  }
  return NAN;
}

FbmStatus fbm_noise_floor_measure(double* level_db, const FbmGaps* gaps, size_t count,
                                  const FbmInput* input)
{
  FbmInputReader* reader = fbm_allocate(sizeof(FbmInputReader));
  if (!reader) {
    return FBM_FAILED;
  }
  const uint64_t near_frames = (uint64_t)(NEAR_S * input->info.rate_hz);
  uint64_t histogram[LEVEL_STEPS] = {0};
  FbmStatus status = fbm_input_reader_open(reader, input);
  for (size_t i = 0; i < gaps->count && !status; ++i) { // both ends of the sound before gap i
    uint64_t start = i ? gaps->list[i - 1].end : 0;
    const uint64_t end = gaps->list[i].start;
    if (i > 0) {
      const uint64_t stop = end - start > near_frames ? start + near_frames : end;
      status = count_levels(histogram, reader, start, stop);
      start = stop;
    }
    if (i < count && !status) {
      status = count_levels(histogram, reader,
                            end - start > near_frames ? end - near_frames : start, end);
    }
  }
  *level_db = find_floor_db(histogram);
  fbm_input_reader_close(reader);
  free(reader);
  return status;
}
