#include "render/stages/limiter.h"

#include "render/stages/peaks.h"

#include <math.h>
#include <string.h>

#define RAMP_S 0.005 // for the gain to fall before a peak, and to rise again
#define HOLD_S 0.01  // between the peak and the rise, so that the bass is not distorted

enum {
  WINDOW_FRAMES = FBM_BLOCK_FRAMES + 2 * FBM_MAX_MARGIN_FRAMES
};

typedef struct {
  FbmStream stream;
  FbmLimiterSettings* limit;
  const FbmFormat* format;
  FbmPeakFinder finder;
  size_t margin;
  FbmStream* main_input; // gets the gains if the stream below is only a sidechain; or null
  uint64_t frames_read;  // from below, and then from the margin after the sound
  float window[WINDOW_FRAMES * FBM_MAX_CHANNELS]; // a margin, the block and a margin
  float envelope[WINDOW_FRAMES];                  // peaks, which then turn into gains
} Limiter;

static size_t half_ramp_frames(uint32_t rate_hz)
{
  return (size_t)(RAMP_S / 2.0 * rate_hz);
}

uint32_t fbm_limiter_margin(uint32_t rate_hz)
{
  return (uint32_t)(2 * half_ramp_frames(rate_hz)) + (uint32_t)(HOLD_S * rate_hz) + FBM_PEAK_REACH;
}

static FbmStatus read_below(Limiter* limiter, float* samples, size_t frames)
{
  const size_t channels = limiter->stream.channels;
  const uint64_t end = limiter->format->frames;
  const uint64_t left = limiter->frames_read < end ? end - limiter->frames_read : 0;
  const size_t count = left < frames ? (size_t)left : frames;
  if (count < frames) {
    memcpy(samples + count * channels,
           limiter->limit->after + (limiter->frames_read + count - end) * channels,
           (frames - count) * channels * sizeof(float));
  }
  limiter->frames_read += frames;
  return fbm_stream_read(limiter->stream.below, samples, count);
}

// Each of these replaces a value by the highest, or the mean, of itself and the `reach` after it.
// They return how many values are left.

static size_t sliding_max(float* values, size_t count, size_t reach)
{
  for (size_t covered = 0; covered < reach;) {
    const size_t step = covered + 1 < reach - covered ? covered + 1 : reach - covered;
    count -= step;
    for (size_t i = 0; i < count; ++i) {
      values[i] = values[i] > values[i + step] ? values[i] : values[i + step];
    }
    covered += step;
  }
  return count;
}

static size_t moving_average(float* values, size_t count, size_t reach)
{
  double sum = 0.0;
  for (size_t i = 0; i < reach; ++i) {
    sum += (double)values[i];
  }
  for (size_t i = 0; i + reach < count; ++i) {
    const double first = values[i];
    sum += (double)values[i + reach];
    values[i] = (float)(sum / (double)(reach + 1));
    sum -= first;
  }
  return count - reach;
}

// The peaks are widened before the gains are smoothed. So every gain that is averaged into a
// frame's gain is low enough for that frame's peak, and the ceiling holds.
static void find_gains(Limiter* limiter, size_t count)
{
  const FbmLimiterSettings* limit = limiter->limit;
  const size_t half = half_ramp_frames(limiter->format->rate_hz);
  float* envelope = limiter->envelope;
  count = sliding_max(envelope, count, limiter->margin - FBM_PEAK_REACH);
  for (size_t i = 0; i < count; ++i) {
    envelope[i] =
        envelope[i] * limit->gain > limit->ceiling ? limit->ceiling / envelope[i] : limit->gain;
  }
  moving_average(envelope, moving_average(envelope, count, half), half);
}

static void apply(Limiter* limiter, float* samples, size_t frames)
{
  FbmLimiterSettings* limit = limiter->limit;
  const size_t channels = limiter->stream.channels;
  const size_t past = limiter->margin - FBM_PEAK_REACH;
  const size_t count = past + frames + 2 * half_ramp_frames(limiter->format->rate_hz);
  const float threshold = isinf(limit->ceiling) ? limit->peak : limit->ceiling / limit->gain;
  fbm_peak_finder_run(&limiter->finder, limiter->envelope,
                      limiter->window + FBM_PEAK_REACH * channels, count, channels, threshold);
  const float peak = fbm_peak_of(limiter->envelope, count);
  limit->peak = fmaxf(limit->peak, peak);

  const float* sound = limiter->main_input ? samples : limiter->window + limiter->margin * channels;
  if (peak * limit->gain <= limit->ceiling) {
    for (size_t i = 0; i < frames * channels; ++i) {
      samples[i] = sound[i] * limit->gain;
    }
    return;
  }
  find_gains(limiter, count);
  for (size_t frame = 0; frame < frames; ++frame) {
    for (size_t i = frame * channels; i < (frame + 1) * channels; ++i) {
      samples[i] = sound[i] * limiter->envelope[frame];
    }
  }
}

static FbmStatus read_limited(FbmStream* stream, float* samples, uint32_t frames)
{
  Limiter* limiter = (Limiter*)stream;
  const size_t kept = 2 * limiter->margin * stream->channels;
  FbmStatus status = read_below(limiter, limiter->window + kept, frames);
  status = status || !limiter->main_input ? status
                                          : fbm_stream_read(limiter->main_input, samples, frames);
  apply(limiter, samples, frames);
  memmove(limiter->window, limiter->window + (size_t)frames * stream->channels,
          kept * sizeof(float));
  return status;
}

FbmStatus fbm_limiter_push(FbmStream** top, FbmLimiterSettings* limit, const FbmFormat* format)
{
  Limiter* limiter = fbm_stream_push(top, sizeof(Limiter), read_limited);
  if (!limiter) {
    return FBM_FAILED;
  }
  limiter->limit = limit;
  limiter->format = format;
  limiter->margin = fbm_limiter_margin(format->rate_hz);
  fbm_peak_finder_init(&limiter->finder, limit->is_true_peak);
  limit->peak = 0.0F;
  const size_t margin_samples = limiter->margin * format->channels;
  memcpy(limiter->window, limit->before, margin_samples * sizeof(float));
  return read_below(limiter, limiter->window + margin_samples, limiter->margin);
}

static void release(FbmStream* stream)
{
  fbm_stream_close(((Limiter*)stream)->main_input);
}

FbmStream** fbm_limiter_use_sidechain(FbmStream* limiter)
{
  limiter->release = release;
  return &((Limiter*)limiter)->main_input;
}
