#include "engines/synth/synth_shared.h"

#include "dsp/wavetable/unison.h"
#include "ports/synth_settings.h"

#include <string.h>

#define SWITCH_SECONDS 0.02
#define ROUTE_FADE_SECONDS 0.015

// Starting a voice's noise takes a few microseconds. Of a larger chord, the rest start a tick
// later.
#define NOISE_STARTS_A_TICK 8U

bool fbm_synth_shared_init(FbmSynthShared* shared, double rate_hz, FbmIsa isa)
{
  shared->rate_hz = rate_hz;
  shared->isa = isa;
  fbm_sum_model_init(&shared->noise_model, rate_hz, isa);
  if (!fbm_morph_init(&shared->morph, rate_hz, isa)) {
    return false;
  }
  const FbmHarmonics sine = {.imaginary[1] = -(float)M_SQRT1_2, .gains[FBM_SINE_BAND] = 1.0F};
  fbm_table_make(shared->morph.maker, &sine, FBM_SINE_BAND, shared->sine_table);
  return true;
}

void fbm_synth_shared_destroy(FbmSynthShared* shared)
{
  fbm_morph_destroy(&shared->morph);
}

void fbm_synth_shared_read_envelopes(FbmSynthShared* shared)
{
  FbmEnvelopeShape* const shapes[] = {&shared->amplitude_shape, &shared->filter_shape,
                                      &shared->modulation_shape};
  const FbmSynthPort attacks[] = {FBM_SYNTH_ATTACK, FBM_SYNTH_FILTER_ATTACK, FBM_SYNTH_ENV_ATTACK};
  for (uint32_t i = 0; i < 3; ++i) {
    *shapes[i] = fbm_envelope_shape(shared->targets + attacks[i], shared->rate_hz);
    shapes[i]->sustain = shared->controls[attacks[i] + FBM_SUSTAIN];
  }
}

// `step` is how far a fade moves in this tick.
static void read_routes(FbmSynthShared* shared, float step)
{
  shared->routes = (FbmRoutes){0};
  shared->routes_fading = false;
  for (uint32_t i = 0; i < FBM_MAX_ROUTES; ++i) {
    FbmRouteSlot* slot = &shared->slots[i];
    const FbmRoute wanted = fbm_route_read(shared->controls, i);
    const bool rewired = wanted.source != slot->route.source || wanted.via != slot->route.via ||
                         wanted.target != slot->route.target;
    if (rewired && slot->route.depth != 0.0F && slot->gain > step) {
      slot->gain -= step;
    } else {
      slot->gain = fminf((rewired ? 0.0F : slot->gain) + step, 1.0F);
      slot->route = wanted;
    }
    shared->routes_fading |= slot->gain < 1.0F;
    FbmRoute faded = slot->route;
    faded.depth *= (float)fbm_smoothstep(slot->gain);
    fbm_routes_add(&shared->routes, faded);
  }
}

// The banks must hold every H and roughness that the routes can give a note.
static void read_waves(FbmSynthShared* shared)
{
  const FbmRoutes* routes = &shared->routes;
  FbmWaveSettings settings = fbm_synth_wave_settings(shared->controls, shared->seed);
  if (fbm_routes_move(routes, FBM_TARGET_ROUGHNESS)) {
    settings.roughness = 1.0;
    settings.with_plain = true;
  }
  if (fbm_routes_move(routes, FBM_TARGET_HURST) && settings.law == FBM_LAW_POWER) {
    settings.fractal.hurst =
        fbm_synth_modulated(shared, FBM_SYNTH_HURST, routes->lowest[FBM_TARGET_HURST]);
    settings.hurst_span =
        fbm_synth_modulated(shared, FBM_SYNTH_HURST, routes->highest[FBM_TARGET_HURST]) -
        settings.fractal.hurst;
  }
  shared->waves = (FbmMorphTarget){settings, shared->controls[FBM_SYNTH_EVOLVE]};
}

static void set_switch(const FbmSynthShared* shared, FbmSlew* share, bool on, bool at_once)
{
  if (at_once || share->target != on) {
    fbm_slew_set_target(share, on, shared->time,
                        at_once ? 0 : fbm_synth_frames(shared, SWITCH_SECONDS));
  }
}

// All modes start to move together, so that their shares always add up to 1.
static void read_filter_mode(FbmSynthShared* shared, bool at_once)
{
  const FbmFilterMode wanted = (FbmFilterMode)shared->controls[FBM_SYNTH_FILTER];
  if (at_once || shared->filter_shares[wanted].target == 0.0) {
    for (FbmFilterMode mode = 0; mode <= FBM_FILTER_HIGHPASS; ++mode) {
      fbm_slew_set_target(&shared->filter_shares[mode], mode == wanted, shared->time,
                          at_once ? 0 : fbm_synth_frames(shared, SWITCH_SECONDS));
    }
  }
}

static void read_controls(FbmSynthShared* shared, const FbmProcessContext* now, bool at_once)
{
  const float* controls = now->controls;
  memcpy(shared->controls, controls, sizeof(shared->controls));
  shared->seed = now->seed;
  shared->gain = fbm_db_to_gain(controls[FBM_SYNTH_LEVEL]);
  fbm_synth_shared_read_envelopes(shared);
  read_routes(shared,
              at_once ? 1.0F : (float)(FBM_TICK_FRAMES / (ROUTE_FADE_SECONDS * shared->rate_hz)));
  read_waves(shared);
  read_filter_mode(shared, at_once);
  set_switch(shared, &shared->steep_share,
             controls[FBM_SYNTH_FILTER_SLOPE] > 0.0F && controls[FBM_SYNTH_FILTER] > 0.0F, at_once);
  set_switch(shared, &shared->drive_share,
             controls[FBM_SYNTH_DRIVE] + shared->routes.highest[FBM_TARGET_DRIVE] > 0.0F, at_once);
  fbm_voice_curve_set(&shared->curves[0], controls[FBM_SYNTH_FBM1_RATE],
                      controls[FBM_SYNTH_FBM1_HURST], shared->rate_hz);
  fbm_voice_curve_set(&shared->curves[1], controls[FBM_SYNTH_FBM2_RATE],
                      controls[FBM_SYNTH_FBM2_HURST], shared->rate_hz);
}

static void begin_tick(FbmSynthShared* shared, const FbmProcessContext* now, bool jumped)
{
  shared->targets = now->targets;
  shared->tick_offset = fbm_tick_offset(now->frame);
  shared->tick_frame = now->frame - shared->tick_offset;
  shared->noise_starts_left = NOISE_STARTS_A_TICK;
  fbm_lfo_advance(&shared->lfo, now, shared->time, jumped);
}

// Each unison wave takes its position from the newest bank that is heard and has it. So when
// `layers` falls, a wave that is fading out keeps its detuning.
static void place_unison(FbmSynthShared* shared)
{
  const FbmMorph* morph = &shared->morph;
  const FbmBank* const banks[] = {morph->held.from, morph->held.to, morph->fade.from,
                                  morph->fade.to};
  bool spread = false;
  memset(shared->unison_positions, 0, sizeof(shared->unison_positions));
  for (uint32_t i = morph->held.to ? 0 : 2; i < (morph->wait_ticks ? 2 : 4); ++i) {
    const uint32_t count = banks[i]->settings.unison_count;
    for (uint32_t unison = 0; unison < count; ++unison) {
      shared->unison_positions[unison] = fbm_unison_position(count, unison);
    }
    spread = spread || count > 1;
  }
  const double cents =
      fbm_synth_modulated(shared, FBM_SYNTH_DETUNE, shared->routes.highest[FBM_TARGET_DETUNE]);
  shared->highest_ratio = spread ? fbm_unison_ratio(cents) : 1.0;
}

static void seek(FbmSynthShared* shared, const FbmProcessContext* now, bool build_at_once)
{
  begin_tick(shared, now, true);
  read_controls(shared, now, true);
  shared->waves_steady = false;
  for (FbmVoiceCurve* curve = shared->curves; curve < shared->curves + FBM_VOICE_CURVES; ++curve) {
    curve->position = fbm_position_travel(curve->stride, shared->tick_frame);
  }
  (build_at_once ? fbm_morph_seek : fbm_morph_jump)(&shared->morph, &shared->waves,
                                                    shared->tick_frame);
  place_unison(shared);
}

void fbm_synth_shared_start(FbmSynthShared* shared, const FbmProcessContext* now)
{
  shared->time = 0;
  shared->lfo = (FbmLfo){.sample_rate_hz = shared->rate_hz};
  seek(shared, now, true);
}

void fbm_synth_shared_jump(FbmSynthShared* shared, const FbmProcessContext* now)
{
  seek(shared, now, now->freewheeling);
}

void fbm_synth_shared_advance(FbmSynthShared* shared, const FbmProcessContext* now)
{
  begin_tick(shared, now, false);
  for (FbmVoiceCurve* curve = shared->curves; curve < shared->curves + FBM_VOICE_CURVES; ++curve) {
    curve->position = fbm_voice_curve_after(curve, FBM_TICK_FRAMES);
  }
  const bool changed = !now->unchanged || shared->routes_fading;
  if (changed) {
    read_controls(shared, now, false);
  }
  const bool was_steady = fbm_morph_is_steady(&shared->morph);
  fbm_morph_advance(&shared->morph, &shared->waves);
  shared->waves_steady = !changed && was_steady && fbm_morph_is_steady(&shared->morph);
  if (!shared->waves_steady) {
    place_unison(shared);
  }
}
