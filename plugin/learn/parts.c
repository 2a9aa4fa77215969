#include "learn/parts.h"

#include "learn/quantile.h"

#include <string.h>

#define SILENT_POWER 1e-13F // -130 dBFS
#define DITHER_POWER 5e-10F // that of 16 bits, which is silence if the rest is far louder
#define FAR_LOUDER 300.0F
#define DEAD_CHANNEL 1e-6 // of the other's power
#define DC_CORNER_HZ 2.0

enum {
  BLOCK = 240, // 5 ms
  SHORTEST_SILENCE_BLOCKS = 3,
  FADE_BLOCKS = 20,           // the level of a fade is judged over this many
  SHORTEST_SOUND_BLOCKS = 60, // sounds that are mostly shorter than this are events, and not takes
  CROSSFADE_FRAMES = 480,
};

// Each block's variance, and the power of its first differences, which rumble hardly affects.
typedef struct {
  float* power;
  float* treble;
  size_t count;
  double channel_power[2];
} Levels;

static Levels measure_levels(FbmTask* task, const FbmAudio* audio)
{
  const size_t count = audio->frames / BLOCK;
  Levels levels = {FBM_TASK_NEW(task, float, count), FBM_TASK_NEW(task, float, count), count, {0}};
  for (size_t i = 0; i < count; ++i) {
    fbm_task_check_at(task, i);
    for (uint32_t c = 0; c < audio->channel_count; ++c) {
      const float* x = audio->channels[c] + i * BLOCK;
      double sum = 0.0;
      double squares = 0.0;
      double differences = 0.0;
      for (size_t n = 1; n < BLOCK; ++n) {
        sum += (double)(x[n] - x[0]);
        squares += (double)((x[n] - x[0]) * (x[n] - x[0]));
        differences += (double)((x[n] - x[n - 1]) * (x[n] - x[n - 1]));
      }
      const double variance = (squares - sum * sum / BLOCK) / BLOCK;
      levels.power[i] = fmaxf(levels.power[i], (float)variance);
      levels.treble[i] += (float)differences;
      levels.channel_power[c] += variance;
    }
  }
  return levels;
}

static float silent_power(FbmTask* task, const Levels* levels)
{
  float* louder = FBM_TASK_NEW(task, float, levels->count);
  size_t count = 0;
  for (size_t i = 0; i < levels->count; ++i) {
    if (levels->power[i] > DITHER_POWER) {
      louder[count++] = levels->power[i];
    }
  }
  // A floor that only dips under the dither's level has much of its time just above it.
  const bool is_apart = count > 0 && fbm_quantile(louder, count, 0.1) > 4.0F * DITHER_POWER &&
                        fbm_quantile(louder, count, 0.5) > FAR_LOUDER * DITHER_POWER;
  return is_apart ? DITHER_POWER : SILENT_POWER;
}

// Returns the runs of blocks that lie between silences, and between cuts if there are any.
static FbmParts find_runs(FbmTask* task, const Levels* levels, size_t cut_blocks)
{
  const float silent = silent_power(task, levels);
  FbmParts runs = {FBM_TASK_NEW(task, FbmRange, levels->count / 2 + 1), 0};
  for (size_t i = 0; i < levels->count; ++i) {
    FbmRange* last = runs.count > 0 ? &runs.parts[runs.count - 1] : NULL;
    if (levels->power[i] <= silent) {
      continue;
    }
    if (last && i - last->end < SHORTEST_SILENCE_BLOCKS &&
        i / cut_blocks == last->start / cut_blocks) {
      last->end = i + 1;
    } else {
      runs.parts[runs.count++] = (FbmRange){i, i + 1};
    }
  }
  return runs;
}

// Where most sounds are short they are events, and the silence between them is part of the texture.
static bool are_events(const FbmParts* runs)
{
  size_t blocks = 0;
  size_t in_long_runs = 0;
  for (size_t i = 0; i < runs->count; ++i) {
    const size_t length = runs->parts[i].end - runs->parts[i].start;
    blocks += length;
    in_long_runs += length >= SHORTEST_SOUND_BLOCKS ? length : 0;
  }
  return 2 * in_long_runs < blocks;
}

static float treble_from(const Levels* levels, size_t first)
{
  float sum = 0.0F;
  for (size_t i = first; i < first + FADE_BLOCKS; ++i) {
    sum += levels->treble[i];
  }
  return sum;
}

// A fade lasts until the level first comes near the lowest that the run's middle has.
static FbmRange trim_fades(FbmTask* task, const Levels* levels, FbmRange run)
{
  const size_t most = (run.end - run.start) / 3;
  if (most < FADE_BLOCKS) {
    return run;
  }
  const FbmTaskBlock* mark = task->blocks;
  float* middle = FBM_TASK_NEW(task, float, most);
  for (size_t i = 0; i < most; ++i) {
    middle[i] = treble_from(levels, run.start + most + i - FADE_BLOCKS / 2);
  }
  const float usual = 0.85F * fbm_quantile(middle, most, 0.1);
  fbm_task_release(task, mark);
  // A run that merely begins or ends in a lull does not start 10 dB below that.
  const bool fades_in = levels->treble[run.start] * FADE_BLOCKS < 0.1F * usual;
  const bool fades_out = levels->treble[run.end - 1] * FADE_BLOCKS < 0.1F * usual;
  size_t head = 0;
  size_t tail = 0;
  while (fades_in && head < most && treble_from(levels, run.start + head) < usual) {
    ++head;
  }
  while (fades_out && tail < most && treble_from(levels, run.end - FADE_BLOCKS - tail) < usual) {
    ++tail;
  }
  // The level was judged over the blocks that follow, so the fade goes on into them.
  return (FbmRange){run.start + head + fades_in * (size_t)(FADE_BLOCKS / 2),
                    run.end - tail - fades_out * (size_t)(FADE_BLOCKS / 2)};
}

static void remove_dc(FbmTask* task, float* x, size_t frames)
{
  const double share = 2.0 * FBM_PI * DC_CORNER_HZ / FBM_LEARN_RATE;
  const size_t opening = frames < FBM_LEARN_RATE ? frames : FBM_LEARN_RATE;
  double dc = 0.0;
  for (size_t n = 0; n < opening; ++n) {
    dc += (double)x[n] / (double)opening;
  }
  for (size_t n = 0; n < frames; ++n) {
    if (n % FBM_LEARN_RATE == 0) {
      fbm_task_check(task);
    }
    dc += share * ((double)x[n] - dc);
    x[n] = fabs((double)x[n] - dc) > 1e-20 ? (float)((double)x[n] - dc) : 0.0F;
  }
}

static void drop_dead_channel(FbmTask* task, FbmAudio* audio, const double power[2])
{
  if (audio->channel_count < 2 ||
      fmin(power[0], power[1]) > DEAD_CHANNEL * fmax(power[0], power[1])) {
    return;
  }
  if (power[1] > power[0]) {
    *audio = (FbmAudio){{audio->channels[1], audio->channels[0]}, 2, audio->frames};
  }
  audio->channel_count = 1;
  task->warning = "one of its channels is silent, so it was learned as mono";
}

FbmParts fbm_parts_find(FbmTask* task, FbmRecording* recording, bool for_room_tone)
{
  FbmAudio* audio = &recording->audio;
  const Levels levels = measure_levels(task, audio);
  const size_t cut_blocks = recording->excerpt_stride > 1 ? FBM_EXCERPT_FRAMES / BLOCK : SIZE_MAX;
  FbmParts parts = find_runs(task, &levels, cut_blocks);
  if (parts.count == 0) {
    fbm_task_fail(task, "it is silent");
  }
  if (!for_room_tone && are_events(&parts)) {
    parts.parts[0].end = parts.parts[parts.count - 1].end;
    parts.count = 1;
  }
  drop_dead_channel(task, audio, levels.channel_power);
  for (size_t i = 0; i < parts.count; ++i) {
    const FbmRange blocks = trim_fades(task, &levels, parts.parts[i]);
    const FbmRange part = {blocks.start * BLOCK, blocks.end * BLOCK};
    parts.parts[i] = part;
    for (uint32_t c = 0; c < audio->channel_count; ++c) {
      remove_dc(task, audio->channels[c] + part.start, part.end - part.start);
    }
  }
  return parts;
}

size_t fbm_parts_frames(const FbmParts* parts)
{
  size_t frames = 0;
  for (size_t i = 0; i < parts->count; ++i) {
    frames += parts->parts[i].end - parts->parts[i].start;
  }
  return frames;
}

// At equal power, and with no corner that would spread a rumble up the spectrum.
static float fade_in(size_t frame)
{
  return (float)sin(0.5 * FBM_PI * fbm_smoothstep(((double)frame + 0.5) / CROSSFADE_FRAMES));
}

void fbm_parts_join(FbmTask* task, FbmAudio* audio, const FbmParts* parts)
{
  size_t end = 0;
  for (uint32_t c = 0; c < audio->channel_count; ++c) {
    float* x = audio->channels[c];
    end = 0;
    for (size_t i = 0; i < parts->count; ++i) {
      const FbmRange part = parts->parts[i];
      const size_t frames = part.end - part.start;
      if (frames < 2 * (size_t)CROSSFADE_FRAMES) {
        continue;
      }
      fbm_task_check(task);
      for (size_t n = 0; n < CROSSFADE_FRAMES; ++n) {
        x[part.start + n] *= fade_in(n);
        x[part.end - 1 - n] *= fade_in(n);
      }
      const size_t overlap = end > 0 ? CROSSFADE_FRAMES : 0;
      for (size_t n = 0; n < overlap; ++n) {
        x[end - overlap + n] += x[part.start + n];
      }
      memmove(x + end, x + part.start + overlap, (frames - overlap) * sizeof(float));
      end += frames - overlap;
    }
  }
  audio->frames = end;
}
