#include "render/ambience/gaps.h"

#include "render/base/buffer.h"

#include "dsp/common.h"

#include <stdlib.h>

#define NEAR_S 2.0      // how far from a gap the quiet sound is sought
#define QUIET_SHARE 0.1 // of the windows there, which are quieter still

enum {
  WINDOW_MS = 50,
  LEVEL_STEPS = 200, // of 1 dB, from full scale down
};

static FbmStatus find_spans(FbmBuffer* list, bool* has_one_sided_gap, FbmInputReader* reader,
                            double threshold)
{
  const FbmInput* input = reader->input;
  const size_t channels = input->info.channels > 1 ? 2 : 1;
  const uint32_t edge_frames = fbm_edge_frames(input->info.rate_hz);
  uint64_t quiet_start = 0;
  uint64_t quiet_frames[2] = {0, 0};
  FbmStatus status = FBM_DONE;
  for (uint64_t first = 0; first < input->frames && !status; first += FBM_BLOCK_FRAMES) {
    const uint32_t frames = fbm_block_frames(input->frames - first);
    status = fbm_input_read(reader, first, frames);
    for (size_t i = 0; i < frames; ++i) {
      const double* frame = &reader->samples[i * channels];
      for (size_t channel = 0; channel < channels; ++channel) {
        quiet_frames[channel] = fabs(frame[channel]) < threshold ? quiet_frames[channel] + 1 : 0;
        *has_one_sided_gap = *has_one_sided_gap || quiet_frames[channel] >= edge_frames;
      }
      if (fabs(frame[0]) < threshold && fabs(frame[channels - 1]) < threshold) {
        continue;
      }
      if (first + i - quiet_start >= edge_frames) {
        fbm_buffer_put(list, &(FbmGap){.start = quiet_start, .end = first + i}, sizeof(FbmGap));
      }
      quiet_start = first + i + 1;
    }
  }
  fbm_buffer_put(list, &(FbmGap){.start = quiet_start, .end = UINT64_MAX}, sizeof(FbmGap));
  return status || !list->has_failed ? status : FBM_FAIL("out of memory");
}

// `distance` counts frames from the gap, from 0.
static void add_power(FbmGapEdge* edge, uint64_t distance, uint32_t edge_frames, double power)
{
  const double place_ms = (double)distance * FBM_EDGE_MS / edge_frames;
  if (place_ms < FBM_EDGE_MS) {
    edge->powers[(size_t)place_ms] += (float)(power * FBM_EDGE_MS / edge_frames);
  }
}

// Gaps are no shorter than an edge, so a frame can be near only the gap before it and the one
// after.
static FbmStatus measure_edges(FbmGaps* gaps, FbmInputReader* reader)
{
  const FbmInput* input = reader->input;
  const size_t channels = input->info.channels > 1 ? 2 : 1;
  const uint32_t edge_frames = fbm_edge_frames(input->info.rate_hz);
  FbmGap* next = gaps->list;
  double last[2] = {0.0, 0.0};
  FbmStatus status = FBM_DONE;
  for (uint64_t first = 0; first < input->frames && !status; first += FBM_BLOCK_FRAMES) {
    const uint32_t frames = fbm_block_frames(input->frames - first);
    status = fbm_input_read(reader, first, frames);
    for (uint64_t frame = first; frame < first + frames; ++frame) {
      double power = 0.0;
      for (size_t channel = 0; channel < channels; ++channel) {
        const double sample = reader->samples[(frame - first) * channels + channel];
        power += (sample - last[channel]) * (sample - last[channel]) / (double)channels;
        last[channel] = sample;
      }
      next += frame == next->end;
      if (frame < next->start) {
        add_power(&next->before, next->start - 1 - frame, edge_frames, power);
      }
      if (next > gaps->list && frame > next[-1].end) { // the first difference is the cut itself
        add_power(&next[-1].after, frame - next[-1].end, edge_frames, power);
      }
    }
  }
  return status;
}

FbmStatus fbm_gaps_find(FbmGaps* gaps, const FbmInput* input, double below_db)
{
  FbmInputReader* reader = fbm_allocate(sizeof(FbmInputReader));
  if (!reader) {
    return FBM_FAILED;
  }
  FbmBuffer list = {0};
  bool has_one_sided_gap = false;
  FbmStatus status = fbm_input_begin(reader, input);
  status =
      status ? status : find_spans(&list, &has_one_sided_gap, reader, fbm_db_to_gain(below_db));
  *gaps = (FbmGaps){(FbmGap*)(void*)list.data, list.size / sizeof(FbmGap), has_one_sided_gap};
  status = status ? status : measure_edges(gaps, reader);
  fbm_input_end(reader);
  free(reader);
  return status;
}

// Counts the levels of the whole windows between two frames.
static FbmStatus count_levels(uint64_t counts[LEVEL_STEPS], FbmInputReader* reader, uint64_t start,
                              uint64_t end)
{
  const FbmSoundInfo info = reader->input->info;
  const uint32_t window = info.rate_hz * WINDOW_MS / 1000;
  FbmStatus status = FBM_DONE;
  for (; start + window <= end && !status; start += window) {
    double energy = 1e-30;
    for (uint32_t done = 0; done < window && !status; done += FBM_BLOCK_FRAMES) {
      const uint32_t frames = fbm_block_frames(window - done);
      status = fbm_input_read(reader, start + done, frames);
      for (size_t i = 0; i < (size_t)frames * info.channels; ++i) {
        energy += reader->samples[i] * reader->samples[i];
      }
    }
    const double below_db = -10.0 * log10(energy / (window * info.channels));
    ++counts[(size_t)fmin(fmax(round(below_db), 0.0), LEVEL_STEPS - 1)];
  }
  return status;
}

static double quiet_level_db(const uint64_t counts[LEVEL_STEPS])
{
  uint64_t total = 0;
  for (size_t step = 0; step < LEVEL_STEPS; ++step) {
    total += counts[step];
  }
  uint64_t quieter = 0;
  for (size_t step = LEVEL_STEPS; step-- > 0;) {
    quieter += counts[step];
    if ((double)quieter > QUIET_SHARE * (double)total) {
      return -(double)step;
    }
  }
  return NAN;
}

FbmStatus fbm_gaps_measure_quiet(double* level_db, const FbmGaps* gaps, size_t count,
                                 const FbmInput* input)
{
  FbmInputReader* reader = fbm_allocate(sizeof(FbmInputReader));
  if (!reader) {
    return FBM_FAILED;
  }
  const uint64_t near = (uint64_t)(NEAR_S * input->info.rate_hz);
  uint64_t counts[LEVEL_STEPS] = {0};
  FbmStatus status = fbm_input_begin(reader, input);
  for (size_t i = 0; i < gaps->count && !status; ++i) { // the sound before each gap
    uint64_t start = i ? gaps->list[i - 1].end : 0;
    const uint64_t end = gaps->list[i].start;
    if (i > 0) {
      const uint64_t stop = end - start > near ? start + near : end;
      status = count_levels(counts, reader, start, stop);
      start = stop;
    }
    if (i < count && !status) {
      status = count_levels(counts, reader, end - start > near ? end - near : start, end);
    }
  }
  *level_db = quiet_level_db(counts);
  fbm_input_end(reader);
  free(reader);
  return status;
}
