#include "learn/recording.h"

#include "dsp/common.h"

#include <stdlib.h>
#include <string.h>

#define LOUDEST_SAMPLE 16.0F
#define LOWEST_RATE_HZ 1000.0
#define HIGHEST_RATE_HZ 768000.0

bool fbm_recording_init(FbmRecording* recording, double rate_hz, uint32_t channels)
{
  *recording = (FbmRecording){
      .audio.channel_count = fbm_min_u32(channels, 2),
      .excerpt_stride = 1,
      .source_rate_hz = rate_hz >= LOWEST_RATE_HZ && rate_hz <= HIGHEST_RATE_HZ ? rate_hz : 0.0,
      .source_channels = channels,
  };
  const bool needs_resampler = recording->source_rate_hz != 0.0 && rate_hz != FBM_LEARN_RATE;
  return !needs_resampler ||
         fbm_resampler_init(&recording->resampler, rate_hz, recording->audio.channel_count);
}

void fbm_recording_destroy(FbmRecording* recording)
{
  free(recording->audio.channels[0]);
  free(recording->audio.channels[1]);
  fbm_resampler_destroy(&recording->resampler);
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
static bool reserve_frame(FbmRecording* recording)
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

// Adds a frame of the source, and keeps the frames at the learner's rate that it completes.
static void resample(FbmRecording* recording, const float frame[2])
{
  FbmAudio* audio = &recording->audio;
  fbm_resampler_push(&recording->resampler, frame);
  while (fbm_resampler_can_read(&recording->resampler, recording->frames_made)) {
    const uint64_t index = recording->frames_made;
    if (reserve_frame(recording)) {
      for (uint32_t c = 0; c < audio->channel_count; ++c) {
        audio->channels[c][audio->frames] = fbm_resampler_read(&recording->resampler, c, index);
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
    if (recording->resampler.taps > 0) {
      resample(recording, frame);
    } else if (reserve_frame(recording)) {
      for (uint32_t c = 0; c < audio->channel_count; ++c) {
        audio->channels[c][audio->frames] = frame[c];
      }
      ++audio->frames;
    }
    ++recording->source_frames;
  }
}
