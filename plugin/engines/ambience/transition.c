#include "engines/ambience/transition.h"

#include "dsp/simd/mix.h"

// Together they are under the 20 ms within which a jump must have arrived.
#define LEAVING_SECONDS 0.004
#define PRIMING_SECONDS 0.0055
#define FADE_SECONDS 0.01

// No recording at any legal setting comes near this, but a model that was made by hand might.
#define LOUDEST_SAMPLE 1e4F

bool fbm_transition_init(FbmTransition* transition, double rate_hz, uint32_t outputs, FbmIsa isa)
{
  const uint32_t leaving = (uint32_t)(LEAVING_SECONDS * rate_hz);
  const uint32_t priming = (uint32_t)(PRIMING_SECONDS * rate_hz);
  const uint32_t fade = (uint32_t)(FADE_SECONDS * rate_hz);
  const uint32_t length = priming + fade;
  // A channel holds the old sound that plays out, and after it the next as it is rendered ahead.
  const size_t channel_frames = (size_t)length + leaving + length;
  *transition = (FbmTransition){
      .player = fbm_ambience_player_new(rate_hz, outputs, isa),
      .outputs = outputs,
      .leaving_frames = leaving,
      .priming_frames = priming,
      .length = length,
      .fade_in = calloc(length + outputs * channel_frames, sizeof(float)),
  };
  if (!transition->player || !transition->fade_in) {
    return false;
  }
  for (uint32_t c = 0; c < outputs; ++c) {
    transition->old[c] = transition->fade_in + length + c * channel_frames;
  }
  for (uint32_t n = 0; n < fade; ++n) {
    transition->fade_in[priming + n] = (float)sin(0.5 * FBM_PI * fbm_smoothstep((n + 0.5) / fade));
  }
  return true;
}

void fbm_transition_destroy(FbmTransition* transition)
{
  fbm_ambience_player_free(transition->player);
  free(transition->fade_in);
}

void fbm_transition_leave(FbmTransition* transition)
{
  // During the priming only the sound before has been heard, and that is fading out already.
  if (!transition->is_leaving && transition->done > transition->priming_frames) {
    transition->is_leaving = true;
    transition->leaving_played = transition->rendered_ahead = 0;
  }
}

static void fade_out_the_rest(FbmTransition* transition)
{
  const uint32_t length = transition->length;
  for (uint32_t c = 0; c < transition->outputs; ++c) {
    float* old = transition->old[c];
    const float* rest = old + length + transition->leaving_frames;
    memcpy(old, rest, transition->priming_frames * sizeof(float));
    for (uint32_t n = transition->priming_frames; n < length; ++n) {
      old[n] = rest[n] * transition->fade_in[length - 1 - n + transition->priming_frames];
    }
  }
  transition->old_done = 0;
  transition->is_leaving = false;
}

uint32_t fbm_transition_read_leaving(FbmTransition* transition, float* const* out, uint32_t frames)
{
  const uint32_t length = transition->length;
  const uint32_t leaving = transition->leaving_frames;
  const uint32_t count = fbm_min_u32(frames, leaving - transition->leaving_played);
  const uint32_t due = (leaving + length) * (transition->leaving_played + count) / leaving;
  fbm_transition_read(transition, transition->old, length + transition->rendered_ahead,
                      due - transition->rendered_ahead);
  transition->rendered_ahead = due;
  for (uint32_t c = 0; c < transition->outputs; ++c) {
    memcpy(out[c], transition->old[c] + length + transition->leaving_played, count * sizeof(float));
  }
  transition->leaving_played += count;
  if (transition->leaving_played == leaving) {
    fade_out_the_rest(transition);
  }
  return count;
}

void fbm_transition_drop_old_sound(FbmTransition* transition)
{
  transition->old_done = transition->length;
  transition->is_leaving = false;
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
  const uint32_t fading_in = fbm_min_u32(count, transition->length - transition->done);
  for (uint32_t c = 0; c < transition->outputs; ++c) {
    float* to = out[c] + first;
    fbm_mix_kernels(player->context.isa)
        ->clean(to, player->out[c] + transition->step_read, LOUDEST_SAMPLE, count);
    for (uint32_t n = 0; n < fading_in; ++n) {
      to[n] *= transition->fade_in[transition->done + n];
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
