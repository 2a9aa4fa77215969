#include "learn/recording.h"

#include "dsp/common.h"

#include <stdlib.h>
#include <string.h>

#define LOUDEST_SAMPLE 16.0F
#define LOWEST_RATE_HZ 1000.0
#define HIGHEST_RATE_HZ 768000.0

// A windowed sinc with 64 zero crossings on each side. It passes 0.95 of the lower rate's band, and
// its images are 90 dB down.
#define CUTOFF 0.98

enum {
  BASE_TAPS = 128,
  PHASES = 256,
  SUMS = 8, // side by side, so that the compiler may use vectors
};

static void fill_kernel(FbmRecording* recording)
{
  const uint32_t taps = recording->taps;
  const double cutoff = CUTOFF * fmin(1.0, FBM_LEARN_RATE / recording->source_rate_hz);
  for (uint32_t phase = 0; phase <= PHASES; ++phase) {
    for (uint32_t i = 0; i < taps; ++i) {
      const double x = i + 1.0 - 0.5 * taps - (double)phase / PHASES;
      const double angle = 2.0 * FBM_PI * x / taps;
      const double nuttall = 0.355768 + 0.487396 * cos(angle) + 0.144232 * cos(2.0 * angle) +
                             0.012604 * cos(3.0 * angle);
      recording->kernel[phase * taps + i] = (float)(cutoff * fbm_sinc(cutoff * x) * nuttall);
    }
  }
}

bool fbm_recording_init(FbmRecording* recording, double rate_hz, uint32_t channels)
{
  *recording = (FbmRecording){
      .audio.channel_count = fbm_min_u32(channels, 2),
      .excerpt_stride = 1,
      .source_rate_hz = rate_hz >= LOWEST_RATE_HZ && rate_hz <= HIGHEST_RATE_HZ ? rate_hz : 0.0,
      .source_channels = channels,
  };
  if (rate_hz == FBM_LEARN_RATE || recording->source_rate_hz == 0.0) {
    return true;
  }
  const size_t taps = SUMS * (size_t)ceil(fmax(1.0, rate_hz / FBM_LEARN_RATE) * BASE_TAPS / SUMS);
  recording->taps = (uint32_t)taps;
  recording->kernel = calloc((PHASES + 5) * taps, sizeof(float));
  if (!recording->kernel) {
    return false;
  }
  recording->history[0] = recording->kernel + (PHASES + 1) * taps;
  recording->history[1] = recording->history[0] + 2 * taps;
  fill_kernel(recording);
  return true;
}

void fbm_recording_destroy(FbmRecording* recording)
{
  free(recording->audio.channels[0]);
  free(recording->audio.channels[1]);
  free(recording->kernel);
}

static void drop_every_other_excerpt(FbmRecording* recording)
{
  FbmAudio* audio = &recording->audio;
  for (uint32_t c = 0; c < audio->channel_count; ++c) {
    for (size_t i = 1; i < FBM_MAX_EXCERPTS / 2; ++i) {
      memcpy(audio->channels[c] + i * FBM_EXCERPT_FRAMES,
             audio->channels[c] + 2 * i * FBM_EXCERPT_FRAMES, FBM_EXCERPT_FRAMES * sizeof(float));
    }
  }
  audio->frames /= 2;
  recording->excerpt_stride *= 2;
}

static bool grow(FbmRecording* recording)
{
  const size_t capacity = recording->capacity + FBM_EXCERPT_FRAMES;
  for (uint32_t c = 0; c < recording->audio.channel_count; ++c) {
    float* larger = realloc(recording->audio.channels[c], capacity * sizeof(float));
    if (!larger) {
      return false;
    }
    recording->audio.channels[c] = larger;
  }
  recording->capacity = capacity;
  return true;
}

// Counts a frame at the learner's rate. Returns whether it is to be kept, at `audio.frames`.
static bool make_room(FbmRecording* recording)
{
  const uint64_t excerpt = recording->frames_made++ / FBM_EXCERPT_FRAMES;
  if ((excerpt & (recording->excerpt_stride - 1)) != 0 || recording->out_of_memory) {
    return false;
  }
  if (recording->audio.frames == (size_t)FBM_MAX_EXCERPTS * FBM_EXCERPT_FRAMES) {
    drop_every_other_excerpt(recording);
  }
  if (recording->audio.frames == recording->capacity) {
    recording->out_of_memory = !grow(recording);
  }
  return !recording->out_of_memory;
}

static float interpolate(const float* samples, const float* row, uint32_t taps, float between)
{
  float sums[SUMS] = {0};
  for (size_t i = 0; i < taps; i += SUMS) {
    for (size_t j = 0; j < SUMS; ++j) {
      sums[j] += samples[i + j] * fbm_lerp(row[i + j], row[taps + i + j], between);
    }
  }
  return ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}

// Makes the frames that lie between the two middle samples of the history.
static void resample(FbmRecording* recording, const float frame[2])
{
  FbmAudio* audio = &recording->audio;
  const uint32_t taps = recording->taps;
  const size_t newest = (size_t)(recording->source_frames % taps);
  for (uint32_t c = 0; c < audio->channel_count; ++c) {
    recording->history[c][newest] = recording->history[c][newest + taps] = frame[c];
  }
  for (;;) {
    const double place =
        (double)recording->frames_made * recording->source_rate_hz / FBM_LEARN_RATE;
    const double phase = (place - ((double)recording->source_frames - 0.5 * taps)) * PHASES;
    if (phase >= PHASES) {
      return;
    }
    if (make_room(recording)) {
      const size_t row = (size_t)phase;
      for (uint32_t c = 0; c < audio->channel_count; ++c) {
        audio->channels[c][audio->frames] =
            interpolate(recording->history[c] + newest + 1, recording->kernel + row * taps, taps,
                        (float)(phase - (double)row));
      }
      ++audio->frames;
    }
  }
}

void fbm_recording_add(FbmRecording* recording, const float* samples, size_t frames)
{
  FbmAudio* audio = &recording->audio;
  for (size_t n = 0; n < frames && recording->source_rate_hz > 0.0; ++n) {
    float frame[2] = {0};
    for (uint32_t c = 0; c < audio->channel_count; ++c) {
      const float sample = samples[n * recording->source_channels + c];
      recording->bad_samples += !(fabsf(sample) <= LOUDEST_SAMPLE);
      // The smallest floats would be slow to compute with, and are no sound.
      frame[c] = fabsf(sample) <= LOUDEST_SAMPLE && fabsf(sample) > 1e-20F ? sample : 0.0F;
    }
    if (recording->taps > 0) {
      resample(recording, frame);
    } else if (make_room(recording)) {
      for (uint32_t c = 0; c < audio->channel_count; ++c) {
        audio->channels[c][audio->frames] = frame[c];
      }
      ++audio->frames;
    }
    ++recording->source_frames;
  }
}
