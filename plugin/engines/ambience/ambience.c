// The engine of fBm Ambience and of its surround version: plays the newest model over the input.
#include "dsp/dynamics/follower.h"
#include "dsp/ramp.h"
#include "engines/ambience/learner.h"
#include "engines/ambience/model_store.h"
#include "engines/ambience/transition.h"
#include "engines/engine.h"
#include "ports/ambience_settings.h"

// The gain's ramp has a corner at each tick, which a rumble with no treble would not hide. So
// it goes through a low pass with this time constant.
#define SMOOTHING_SECONDS 0.001
#define NEGLIGIBLE_LAG 1e-7F // the share of the gain below which its lag is set to 0

_Static_assert((int)FBM_MODEL_FORMAT_MAX_BYTES <= (int)FBM_MAX_MODEL_BYTES,
               "a state holds any model");

typedef struct {
  FbmModelStore store;
  const FbmPlugin* plugin;
  FbmAmbienceSource source;
  FbmTransition transition;
  bool is_asleep;  // it is not heard, so the player has stopped
  bool was_silent; // at the last frame
  FbmRamp gain;
  float gain_lag;     // how far the gain that is used is behind that ramp
  float last_gain;    // the ramp's
  float lag_feedback; // the low pass's feedback coefficient
  FbmRamp playing;
  FbmRamp dry;
  FbmFollower follower;
} Ambience;

static bool is_stereo(const Ambience* ambience)
{
  return ambience->plugin == &fbm_ambience_plugin;
}

static void destroy(void* engine)
{
  Ambience* ambience = engine;
  fbm_transition_destroy(&ambience->transition);
  free(ambience);
}

static void* create(const FbmPlugin* plugin, uint32_t outputs, double rate_hz, FbmIsa isa)
{
  Ambience* ambience = fbm_allocate_aligned(sizeof(Ambience));
  if (!ambience) {
    return NULL;
  }
  if (!fbm_transition_init(&ambience->transition, rate_hz, outputs, isa)) {
    destroy(ambience);
    return NULL;
  }
  ambience->plugin = plugin;
  fbm_model_store_init(&ambience->store);
  fbm_ramp_init(&ambience->gain, FBM_RAMP_STRAIGHT, FBM_TICK_FRAMES);
  ambience->lag_feedback = (float)exp(-1.0 / (SMOOTHING_SECONDS * rate_hz));
  fbm_ramp_init_gate(&ambience->playing, rate_hz);
  fbm_ramp_init(&ambience->dry, FBM_RAMP_STRAIGHT, FBM_TICK_FRAMES);
  fbm_follower_init(&ambience->follower, rate_hz);
  return ambience;
}

static void* create_stereo(double rate_hz, FbmIsa isa)
{
  return create(&fbm_ambience_plugin, 2, rate_hz, isa);
}

static void* create_surround(double rate_hz, FbmIsa isa)
{
  return create(&fbm_ambience_surround_plugin, FBM_MAX_SPEAKERS, rate_hz, isa);
}

static float sound_control(const Ambience* ambience, const FbmProcessContext* now,
                           FbmAmbienceSoundPort port)
{
  return fbm_ambience_sound_controls(ambience->plugin, now->controls)[port];
}

static FbmSpeakerLayout layout_of(const Ambience* ambience, const FbmProcessContext* now)
{
  return is_stereo(ambience) ? FBM_LAYOUT_STEREO
                             : (FbmSpeakerLayout)now->controls[FBM_AMBIENCE_SURROUND_LAYOUT];
}

static float level_gain(const Ambience* ambience, const FbmProcessContext* now)
{
  return (float)fbm_db_to_gain((double)sound_control(ambience, now, FBM_AMBIENCE_SOUND_GAIN));
}

static float playing_gain(const Ambience* ambience, const FbmProcessContext* now)
{
  return sound_control(ambience, now, FBM_AMBIENCE_SOUND_PLAY) == 0.0F || now->rolling ? 1.0F
                                                                                       : 0.0F;
}

static FbmFollowSettings follow_settings(const FbmProcessContext* now)
{
  return (FbmFollowSettings){now->controls[FBM_AMBIENCE_FOLLOW],
                             now->controls[FBM_AMBIENCE_FOLLOW_RELEASE]};
}

static void seek(Ambience* ambience, const FbmProcessContext* now, int64_t frame, bool at_once)
{
  ambience->source = (FbmAmbienceSource){fbm_model_store_take(&ambience->store), now->seed,
                                         layout_of(ambience, now)};
  ambience->is_asleep = false;
  ambience->transition.settings = fbm_ambience_settings(ambience->plugin, now->controls);
  fbm_transition_seek(&ambience->transition, &ambience->source, frame, at_once);
}

static void start(void* engine, const FbmProcessContext* now)
{
  Ambience* ambience = engine;
  ambience->gain_lag = 0.0F;
  ambience->last_gain = level_gain(ambience, now);
  fbm_ramp_snap(&ambience->gain, ambience->last_gain);
  fbm_ramp_snap(&ambience->playing, playing_gain(ambience, now));
  if (is_stereo(ambience)) {
    fbm_ramp_snap(&ambience->dry, now->controls[FBM_AMBIENCE_DRY]);
    fbm_follower_reset(&ambience->follower, follow_settings(now));
  }
  ambience->was_silent = false;
  fbm_transition_drop_old_sound(&ambience->transition);
  seek(ambience, now, now->frame, true);
}

static void jump(void* engine, const FbmProcessContext* now)
{
  Ambience* ambience = engine;
  fbm_ramp_set_target(&ambience->gain, level_gain(ambience, now));
  if (!ambience->is_asleep) {
    fbm_transition_leave(&ambience->transition);
    if (!ambience->transition.is_leaving) {
      seek(ambience, now, now->frame, false);
    }
  }
}

static void tick(void* engine, const FbmProcessContext* now)
{
  Ambience* ambience = engine;
  if (ambience->was_silent) {
    ambience->is_asleep = true;
    fbm_transition_drop_old_sound(&ambience->transition);
  }
  if (ambience->transition.is_leaving || fbm_model_store_has_new(&ambience->store) ||
      now->seed != ambience->source.seed || layout_of(ambience, now) != ambience->source.layout) {
    jump(ambience, now);
  } else if (!now->unchanged) {
    fbm_ramp_set_target(&ambience->gain, level_gain(ambience, now));
    ambience->transition.settings = fbm_ambience_settings(ambience->plugin, now->controls);
  }
}

// Writes the model's sound, waking the player at the first frame whose gain is not zero.
static void play(Ambience* ambience, const FbmProcessContext* now, const FbmSpan* span,
                 const float* gains)
{
  uint32_t first = 0;
  if (ambience->is_asleep) {
    while (first < span->frames && gains[first] == 0.0F) {
      ++first;
    }
    for (uint32_t c = 0; c < ambience->transition.outputs; ++c) {
      memset(span->out[c], 0, first * sizeof(float));
    }
    if (first < span->frames) {
      seek(ambience, now, now->frame + first, false);
    }
  } else if (ambience->transition.is_leaving) {
    first = fbm_transition_read_leaving(&ambience->transition, span->out, span->frames);
    if (!ambience->transition.is_leaving) {
      seek(ambience, now, now->frame + first, false);
    }
  }
  if (first < span->frames) {
    fbm_transition_read(&ambience->transition, span->out, first, span->frames - first);
  }
}

static void scale(float* restrict samples, const float* gains, uint32_t frames)
{
  for (uint32_t n = 0; n < frames; ++n) {
    samples[n] *= gains[n];
  }
}

static void add_input(Ambience* ambience, const FbmProcessContext* now, const FbmSpan* span)
{
  const float* following = fbm_follower_run(&ambience->follower, follow_settings(now), span->in[0],
                                            span->in[1], now->frame, span->frames);
  fbm_ramp_set_target(&ambience->dry, now->controls[FBM_AMBIENCE_DRY]);
  const float* dry = fbm_ramp_next(&ambience->dry, span->frames);
  for (uint32_t c = 0; c < 2; ++c) {
    float* restrict out = span->out[c];
    if (following) {
      scale(out, following, span->frames);
    }
    for (uint32_t n = 0; n < span->frames; ++n) {
      out[n] += span->in[c][n] * (dry[n] * span->enabled[n] + (1.0F - span->enabled[n]));
    }
  }
}

static void next_level_gains(Ambience* ambience, float* gains, uint32_t frames)
{
  const bool is_at_rest =
      ambience->gain_lag == 0.0F && fbm_ramp_rests_at(&ambience->gain, ambience->last_gain);
  memcpy(gains, fbm_ramp_next(&ambience->gain, frames), frames * sizeof(float));
  for (uint32_t n = 0; !is_at_rest && n < frames; ++n) {
    const float lag =
        ambience->lag_feedback * (ambience->gain_lag + (gains[n] - ambience->last_gain));
    ambience->gain_lag = fabsf(lag) > NEGLIGIBLE_LAG * gains[n] ? lag : 0.0F;
    ambience->last_gain = gains[n];
    gains[n] -= ambience->gain_lag;
  }
}

static void render(void* engine, const FbmProcessContext* now, const FbmSpan* span)
{
  Ambience* ambience = engine;
  fbm_ramp_set_target(&ambience->playing, playing_gain(ambience, now));
  const float* playing = fbm_ramp_next(&ambience->playing, span->frames);
  const uint32_t frames = span->frames;
  float gains[FBM_TICK_FRAMES];
  next_level_gains(ambience, gains, frames);
  for (uint32_t n = 0; n < frames; ++n) {
    gains[n] = gains[n] * playing[n] * span->enabled[n];
  }
  play(ambience, now, span, gains);
  ambience->was_silent = frames > 0 && gains[frames - 1] == 0.0F;
  for (uint32_t c = 0; c < ambience->transition.outputs; ++c) {
    scale(span->out[c], gains, frames);
  }
  if (is_stereo(ambience)) {
    add_input(ambience, now, span);
  }
}

static size_t save_model(void* engine, uint8_t* bytes)
{
  const FbmModelStore* store = &((Ambience*)engine)->store;
  memcpy(bytes, store->newest, store->newest_size);
  return store->newest_size;
}

static const char* load_model(void* engine, const uint8_t* bytes, size_t size)
{
  return fbm_model_store_load(&((Ambience*)engine)->store, bytes, size);
}

#define AMBIENCE_ENGINE(table, creator)                                                            \
  {                                                                                                \
    .plugin = &(table), .create = (creator), .destroy = destroy, .start = start, .jump = jump,     \
    .tick = tick, .render = render, .save_model = save_model, .load_model = load_model,            \
    .learner = &fbm_ambience_learner,                                                              \
  }

const FbmEngine fbm_ambience_engine = AMBIENCE_ENGINE(fbm_ambience_plugin, create_stereo);
const FbmEngine fbm_ambience_surround_engine =
    AMBIENCE_ENGINE(fbm_ambience_surround_plugin, create_surround);
