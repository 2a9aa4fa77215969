// The Synth's engine. Notes and controllers go to the keyboard, which starts and releases the
// voices of a pool. The controls, the routes and the wavetables are shared by all voices.
//
//   in each voice:  unison waves --+
//                   sub sine ------+--> drive --> filter --> envelope, level, pan --+
//                   fBm noise -----+                                                +--> out
//   voices that were stolen, fading out --------------------------------------------+
#include "dsp/memory.h"
#include "engines/synth/midi.h"

typedef struct {
  FbmSynthShared shared;
  FbmVoicePool pool;
  FbmKeyboard keyboard;
  bool metered; // a window has asked for the peak
  float peak;
} Synth;

static void destroy(void* engine)
{
  Synth* synth = engine;
  fbm_voice_pool_destroy(&synth->pool);
  fbm_synth_shared_destroy(&synth->shared);
  free(synth);
}

static void* create(double rate_hz, FbmIsa isa)
{
  Synth* synth = fbm_allocate_aligned(sizeof(Synth));
  if (!synth) {
    return NULL;
  }
  if (!fbm_synth_shared_init(&synth->shared, rate_hz, isa) ||
      !fbm_voice_pool_init(&synth->pool, &synth->shared)) {
    destroy(synth);
    return NULL;
  }
  return synth;
}

static void start(void* engine, const FbmProcessContext* now)
{
  Synth* synth = engine;
  synth->peak = 0.0F;
  fbm_synth_shared_start(&synth->shared, now);
  fbm_voice_pool_clear(&synth->pool);
  fbm_keyboard_init(&synth->keyboard, &synth->pool);
}

static void follow_controls(Synth* synth, const FbmProcessContext* now)
{
  fbm_voice_pool_limit(&synth->pool, (uint32_t)now->controls[FBM_SYNTH_VOICES]);
  fbm_keyboard_read_controls(&synth->keyboard, now);
}

// A freewheeling host gets the new tables at once, so the voices' old sound is rendered ahead for a
// crossfade. In live play that would take too long, and they glide instead.
static void jump(void* engine, const FbmProcessContext* now)
{
  Synth* synth = engine;
  const uint32_t old_offset = synth->shared.tick_offset;
  follow_controls(synth, now);
  if (now->freewheeling) {
    fbm_voice_pool_fade_out(&synth->pool);
    fbm_fadeout_render_ahead(&synth->pool.fadeout);
    fbm_synth_shared_jump(&synth->shared, now);
    fbm_voice_pool_fade_in(&synth->pool);
  } else {
    fbm_synth_shared_jump(&synth->shared, now);
    fbm_voice_pool_jump(&synth->pool, old_offset);
  }
  fbm_keyboard_jump(&synth->keyboard);
}

static void tick(void* engine, const FbmProcessContext* now)
{
  Synth* synth = engine;
  const bool new_seed = now->seed != synth->shared.seed;
  follow_controls(synth, now);
  fbm_synth_shared_advance(&synth->shared, now);
  fbm_voice_pool_advance(&synth->pool);
  // A new seed changes each voice's noise, drift and curves in a step, as a jump does.
  if (new_seed) {
    fbm_voice_pool_jump(&synth->pool, 0);
  }
}

static void midi(void* engine, const FbmProcessContext* now, const FbmMidiEvent* event)
{
  Synth* synth = engine;
  fbm_keyboard_read_controls(&synth->keyboard, now);
  fbm_keyboard_play(&synth->keyboard, event);
}

// Builds tables on a grid within the tick, so that short blocks share the work evenly. Returns the
// frames until the next point of the grid, `most` at most.
static uint32_t build_tables(FbmSynthShared* shared, uint32_t most)
{
  if (!fbm_morph_is_building(&shared->morph)) {
    return most;
  }
  const uint32_t offset = shared->tick_offset % FBM_MORPH_BUILD_FRAMES;
  if (offset == 0) {
    fbm_morph_build(&shared->morph);
  }
  return fbm_min_u32(most, FBM_MORPH_BUILD_FRAMES - offset);
}

static void apply_bypass(const FbmSpan* span)
{
  for (uint32_t c = 0; c < 2 && !span->fully_enabled; ++c) {
    for (uint32_t n = 0; n < span->frames; ++n) {
      span->out[c][n] *= span->enabled[n];
    }
  }
}

static void render(void* engine, const FbmProcessContext* now, const FbmSpan* span)
{
  (void)now;
  Synth* synth = engine;
  FbmSynthShared* shared = &synth->shared;
  FbmVoicePool* pool = &synth->pool;

  for (uint32_t done = 0, frames = 0; done < span->frames; done += frames) {
    float* const out[] = {span->out[0] + done, span->out[1] + done};
    frames = build_tables(shared, span->frames - done);
    frames = fbm_voice_pool_plan_segments(pool, frames);
    fbm_voice_pool_render(pool, out, frames);
    fbm_fadeout_play(&pool->fadeout, out, frames);
    shared->time += frames;
    shared->tick_offset += frames;
  }
  apply_bypass(span);
  if (synth->metered) {
    synth->peak =
        fbm_voice_kernels(shared->isa)->peak(span->out[0], span->out[1], span->frames, synth->peak);
  }
}

static uint32_t read_meters(void* engine, float* values)
{
  Synth* synth = engine;
  values[FBM_SYNTH_METER_PEAK] = synth->peak;
  values[FBM_SYNTH_METER_VOICES] = (float)synth->pool.count;
  synth->peak = 0.0F;
  synth->metered = true;
  return FBM_SYNTH_METER_COUNT;
}

const FbmEngine fbm_synth_engine = {
    .plugin = &fbm_synth_plugin,
    .create = create,
    .destroy = destroy,
    .start = start,
    .jump = jump,
    .tick = tick,
    .midi = midi,
    .render = render,
    .read_meters = read_meters,
};
