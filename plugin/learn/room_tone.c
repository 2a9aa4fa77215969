#include "learn/room_tone.h"

#include "learn/parts.h"
#include "learn/quantile.h"

// The floor is the level that this share of the time lies below.
#define FLOOR_SHARE 0.05

// A pause may be above it by this many deviations of steady noise, and by this much in log2
// besides.
#define NOISE_DEVIATIONS 3.0
#define LEEWAY 0.2

#define WANTED_SECONDS 1.5

enum {
  ROW_FRAMES = 512,
  REGIONS = 6,
  REACH = 6,     // rows on each side, over which a level is smoothed
  TAIL_ROWS = 6, // left out after a sound, whose reverberation is still just under the limit
  SHORTEST_ROWS = 10,
  MAX_RELAXATIONS = 12,
};

// The lowest regions are narrow, since a voice rings longest there.
static const uint32_t first_bands[REGIONS + 1] = {0, 3, 6, 10, 15, 22, FBM_BANDS};

static size_t first_row(FbmRange part)
{
  return (part.start + ROW_FRAMES - 1) / ROW_FRAMES;
}

// Returns the bands' powers within the parts, each over its own floor, so that all bands of a
// region count alike.
static FbmRows whitened_rows(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio,
                             const FbmParts* parts)
{
  FbmRows rows[2];
  fbm_filterbank_run(task, filterbank, audio, ROW_FRAMES, 1.0F, rows);
  float* column = FBM_TASK_NEW(task, float, rows[0].count + 1);
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    fbm_task_check(task);
    size_t count = 0;
    for (size_t i = 0; i < parts->count; ++i) {
      for (size_t t = first_row(parts->parts[i]); t < parts->parts[i].end / ROW_FRAMES; ++t) {
        rows[0].rows[t][b] += audio->channel_count == 2 ? rows[1].rows[t][b] : 0.0F;
        column[count++] = rows[0].rows[t][b];
      }
    }
    const float floor = count > 0 ? fbm_quantile(column, count, 0.2) : 1.0F;
    for (size_t t = 0; t < rows[0].count; ++t) {
      rows[0].rows[t][b] /= floor;
    }
  }
  return rows[0];
}

static float region_level(const FbmRows* rows, FbmRange within, size_t row, uint32_t region)
{
  const size_t first = row > within.start + REACH ? row - REACH : within.start;
  const size_t end = row + REACH + 1 < within.end ? row + REACH + 1 : within.end;
  float sum = 0.0F;
  for (size_t t = first; t < end; ++t) {
    for (uint32_t b = first_bands[region]; b < first_bands[region + 1]; ++b) {
      sum += rows->rows[t][b];
    }
  }
  return log2f(sum / (float)(end - first));
}

// Raises each row's `excess` to this region's: its level above the floor, over what a pause may
// have.
static void add_region(FbmTask* task, const FbmRows* rows, const FbmParts* parts, uint32_t region,
                       float* excess)
{
  const FbmTaskBlock* mark = task->blocks;
  float* levels = FBM_TASK_NEW(task, float, rows->count);
  float* sorted = FBM_TASK_NEW(task, float, rows->count + 1);
  size_t count = 0;
  for (size_t i = 0; i < parts->count; ++i) {
    const FbmRange within = {first_row(parts->parts[i]), parts->parts[i].end / ROW_FRAMES};
    for (size_t t = within.start; t < within.end; ++t) {
      fbm_task_check_at(task, t);
      levels[t] = sorted[count++] = region_level(rows, within, t, region);
    }
  }
  const double width_hz =
      fbm_band_hz(first_bands[region + 1] - 0.5) - fbm_band_hz(first_bands[region] - 0.5);
  const double deviation = M_LOG2E / sqrt(width_hz * (2 * REACH + 1) / rows->rate_hz);
  const float floor = count > 0 ? fbm_quantile(sorted, count, FLOOR_SHARE) : 0.0F;
  const float allowed = (float)(NOISE_DEVIATIONS * deviation + LEEWAY);
  for (size_t t = 0; t < rows->count; ++t) {
    excess[t] = fmaxf(excess[t], (levels[t] - floor) / allowed);
  }
  fbm_task_release(task, mark);
}

static void find_pauses(const FbmParts* parts, const float* excess, float limit, FbmParts* pauses)
{
  pauses->count = 0;
  for (size_t i = 0; i < parts->count; ++i) {
    const size_t end = parts->parts[i].end / ROW_FRAMES;
    size_t start = first_row(parts->parts[i]);
    for (size_t t = start; t <= end; ++t) {
      if (t < end && excess[t] <= limit) {
        continue;
      }
      if (t >= start + SHORTEST_ROWS) {
        pauses->parts[pauses->count++] = (FbmRange){start * ROW_FRAMES, t * ROW_FRAMES};
      }
      start = t + 1 + TAIL_ROWS;
    }
  }
}

FbmParts fbm_room_tone_find(FbmTask* task, FbmFilterbank* filterbank, const FbmAudio* audio,
                            const FbmParts* parts)
{
  FbmParts pauses = {FBM_TASK_NEW(task, FbmRange, audio->frames / ROW_FRAMES / SHORTEST_ROWS + 1),
                     0};
  const FbmTaskBlock* mark = task->blocks;
  const FbmRows rows = whitened_rows(task, filterbank, audio, parts);
  float* excess = FBM_TASK_NEW(task, float, rows.count);
  for (uint32_t region = 0; region < REGIONS; ++region) {
    add_region(task, &rows, parts, region, excess);
  }
  const double wanted =
      fmin(WANTED_SECONDS * FBM_LEARN_RATE, 0.7 * (double)fbm_parts_frames(parts));
  float limit = 1.0F;
  find_pauses(parts, excess, limit, &pauses);
  for (uint32_t i = 0; i < MAX_RELAXATIONS && (double)fbm_parts_frames(&pauses) < wanted; ++i) {
    limit *= 1.25F;
    find_pauses(parts, excess, limit, &pauses);
  }
  if (limit > 2.0F) {
    task->warning = "it has few true pauses, so its room tone may hold some of the other sound";
  }
  fbm_task_release(task, mark);
  return pauses;
}
