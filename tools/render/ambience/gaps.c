#include "render/ambience/gaps.h"

#include "render/base/buffer.h"

#include "dsp/common.h"

#include <stdlib.h>

static FbmStatus find_gaps(FbmBuffer* list, bool* any_channel_has_gap, FbmInputReader* reader,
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
    status = fbm_input_reader_read(reader, first, frames);
    for (size_t i = 0; i < frames; ++i) {
      const double* frame = &reader->samples[i * channels];
      for (size_t channel = 0; channel < channels; ++channel) {
        quiet_frames[channel] = fabs(frame[channel]) < threshold ? quiet_frames[channel] + 1 : 0;
        *any_channel_has_gap = *any_channel_has_gap || quiet_frames[channel] >= edge_frames;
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
  const double distance_ms = (double)distance * FBM_EDGE_MS / edge_frames;
  if (distance_ms < FBM_EDGE_MS) {
    edge->powers[(size_t)distance_ms] += (float)(power * FBM_EDGE_MS / edge_frames);
  }
}

// No gap is shorter than an edge, so a frame can be near only the previous gap and the next.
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
    status = fbm_input_reader_read(reader, first, frames);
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
  bool any_channel_has_gap = false;
  FbmStatus status = fbm_input_reader_open(reader, input);
  status =
      status ? status : find_gaps(&list, &any_channel_has_gap, reader, fbm_db_to_gain(below_db));
  *gaps = (FbmGaps){(FbmGap*)(void*)list.data, list.size / sizeof(FbmGap), any_channel_has_gap};
  status = status ? status : measure_edges(gaps, reader);
  fbm_input_reader_close(reader);
  free(reader);
  return status;
}
