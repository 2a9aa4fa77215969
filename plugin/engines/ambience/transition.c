#include "engines/ambience/transition.h"

#include "dsp/simd/mix.h"

#define PRIMING_SECONDS 0.004

// No recording at any legal setting comes near this, but a model that was made by hand might.
#define LOUDEST_SAMPLE 1e4F

bool fbm_transition_init(FbmTransition* transition, double rate_hz, uint32_t outputs, FbmIsa isa)
{
  const uint32_t priming = (uint32_t)(PRIMING_SECONDS * rate_hz);
  const uint32_t fade = (uint32_t)(FBM_FADE_SECONDS * rate_hz);
  const uint32_t length = priming + fade;
  *transition = (FbmTransition){
      .player = fbm_ambience_player_new(rate_hz, outputs, isa),
      .outputs = outputs,
      .priming_frames = priming,
      .length = length,
      .rise = calloc((size_t)(2 * outputs + 1) * length, sizeof(float)),
  };
  if (!transition->player || !transition->rise) {
    return false;
  }
  for (uint32_t c = 0; c < outputs; ++c) {
    transition->old[c] = transition->rise + (size_t)(1 + 2 * c) * length;
  }
  for (uint32_t n = 0; n < fade; ++n) {
    transition->rise[priming + n] = (float)sin(0.5 * FBM_PI * fbm_smoothstep((n + 0.5) / fade));
  }
  return true;
}

void fbm_transition_destroy(FbmTransition* transition)
{
  fbm_ambience_player_free(transition->player);
  free(transition->rise);
}

void fbm_transition_keep_old_sound(FbmTransition* transition)
{
  if (transition->done <= transition->priming_frames) {
    return; // only the sound before it has been heard, and that is fading out already
  }
  // Each buffer has room for two, so that the new one is read while the last one plays out.
  const uint32_t length = transition->length;
  fbm_transition_read(transition, transition->old, length, length);
  for (uint32_t c = 0; c < transition->outputs; ++c) {
    float* old = transition->old[c];
    memcpy(old, old + length, transition->priming_frames * sizeof(float));
    for (uint32_t n = transition->priming_frames; n < length; ++n) {
      old[n] = old[length + n] * transition->rise[length - 1 - n + transition->priming_frames];
    }
  }
  transition->old_done = 0;
}

void fbm_transition_drop_old_sound(FbmTransition* transition)
{
  transition->old_done = transition->length;
}

void fbm_transition_seek(FbmTransition* transition, const FbmAmbienceSource* source, int64_t frame,
                         bool at_once)
{
  const uint32_t step_frames = transition->player->context.step_frames;
  const int64_t first = at_once ? frame : frame + transition->priming_frames;
  transition->done = at_once ? transition->length : 0;
  transition->step_read = step_frames;
  transition->skipped = (uint32_t)((uint64_t)first % step_frames);
  fbm_ambience_player_seek(transition->player, source, &transition->settings,
                           (first - transition->skipped) / step_frames);
}

// Spreads the parts of the seek evenly over the priming. Returns the frames that it took, of
// silence.
static uint32_t prime(FbmTransition* transition, float* const* out, uint32_t first, uint32_t frames)
{
  const uint32_t count = fbm_min_u32(frames, transition->priming_frames - transition->done);
  const uint32_t due = FBM_PRIMING_PARTS * (transition->done + count) / transition->priming_frames;
  while (FBM_PRIMING_PARTS - transition->player->priming < due) {
    fbm_ambience_player_prime(transition->player);
  }
  for (uint32_t c = 0; c < transition->outputs; ++c) {
    memset(out[c] + first, 0, count * sizeof(float));
  }
  return count;
}

// Returns the frames that it read, which end with the player's step.
static uint32_t play(FbmTransition* transition, float* const* out, uint32_t first, uint32_t frames)
{
  FbmAmbiencePlayer* player = transition->player;
  if (transition->step_read == player->context.step_frames) {
    fbm_ambience_player_render(player, &transition->settings);
    transition->step_read = transition->skipped;
    transition->skipped = 0;
  }
  const uint32_t count = fbm_min_u32(frames, player->context.step_frames - transition->step_read);
  const uint32_t rising = fbm_min_u32(count, transition->length - transition->done);
  for (uint32_t c = 0; c < transition->outputs; ++c) {
    float* to = out[c] + first;
    fbm_mix_kernels(player->context.isa)
        ->clean(to, player->out[c] + transition->step_read, LOUDEST_SAMPLE, count);
    for (uint32_t n = 0; n < rising; ++n) {
      to[n] *= transition->rise[transition->done + n];
    }
  }
  transition->step_read += count;
  return count;
}

void fbm_transition_read(FbmTransition* transition, float* const* out, uint32_t first,
                         uint32_t frames)
{
  for (uint32_t n = 0; n < frames;) {
    const uint32_t count = transition->done < transition->priming_frames
                               ? prime(transition, out, first + n, frames - n)
                               : play(transition, out, first + n, frames - n);
    transition->done = fbm_min_u32(transition->done + count, transition->length);
    n += count;
  }
  const uint32_t fading = fbm_min_u32(frames, transition->length - transition->old_done);
  for (uint32_t c = 0; c < transition->outputs; ++c) {
    for (uint32_t n = 0; n < fading; ++n) {
      out[c][first + n] += transition->old[c][transition->old_done + n];
    }
  }
  transition->old_done += fading;
}
