// Moves a voice from tick to tick. voice_render.c renders it.
#include "engines/texture/voice.h"

#include "dsp/switch.h"

#define SMALL_HURST_STEP 0.012

// Returns 1 in the level mode `rms` and `loudness_gain` in `loudness`, and fades between them.
static double by_level_mode(const FbmTextureVoice* voice, double loudness_gain)
{
  return 1.0 + (loudness_gain - 1.0) * fbm_smoothstep(voice->loudness_switch);
}

static double sum_gain(const FbmTextureVoice* voice)
{
  return by_level_mode(voice, fbm_loudness_gain(voice->sum.weights.weighted_power));
}

static void find_levels(FbmTextureVoice* voice)
{
  fbm_texture_gains_level(&voice->gains, &voice->settings, sum_gain(voice));
}

// After a step in its input, the band starts afresh.
static void advance_band(FbmTextureVoice* voice, bool stepped)
{
  FbmBandFilter* band = &voice->band;
  if (!fbm_band_is_on(&voice->settings.band) && !fbm_band_is_on(&band->now)) {
    return;
  }
  band->applied &= !stepped;
  fbm_band_advance(band, &voice->settings.band);
  const double share = voice->settings.grains.share;
  const double sum = sum_gain(voice);
  const double grains = by_level_mode(voice, voice->cloud.loudness_gain);
  const FbmMakeupMix mix = {(1.0 - share) * sum * sum, share * grains * grains,
                            fbm_smoothstep(voice->loudness_switch)};
  fbm_band_set_makeup(band,
                      fbm_makeup_gain(&voice->makeup, band, &voice->sum, &voice->cloud.stats, mix));
}

static FbmSumSettings modulated_sum(const FbmTextureVoice* voice, const FbmModulation* modulation)
{
  FbmSumSettings sum = voice->settings.sum;
  sum.fractal.hurst = fbm_clamp(sum.fractal.hurst + modulation->hurst_change, -1.5, 2.0);
  sum.weighted = voice->loudness_switch > 0.0;
  sum.warp = modulation->warp;
  return sum;
}

// Planning and ramping the layers' gains costs over half as much again as the sum. So in every
// other tick a small step of the H control waits for the next one. The gains then have more
// corners, which only noise that reaches up to the tail can mask.
static bool hurst_may_wait(const FbmTextureVoice* voice, const FbmSumSettings* sum)
{
  const bool is_odd_tick = (uint64_t)voice->sum.frame / FBM_TICK_FRAMES % 2;
  return is_odd_tick && voice->sum.weights.has_tail && voice->settings.motion.colour == 0.0F &&
         !fbm_basis(sum->basis)->tune &&
         fabs(sum->fractal.hurst - voice->sum.settings.fractal.hurst) < SMALL_HURST_STEP;
}

static FbmFilterSettings modulated_filter(const FbmTextureVoice* voice,
                                          const FbmModulation* modulation)
{
  FbmFilterSettings filter = voice->settings.filter;
  filter.cutoff_hz *= (float)modulation->cutoff_ratio;
  filter.input_hurst += (float)modulation->hurst_change;
  return filter;
}

static void move_motion_clock(FbmTextureVoice* voice, int64_t frames)
{
  voice->motion.clock = fbm_motion_clock_after(&voice->motion, &voice->settings.motion, frames);
}

static void spawn_grains(FbmTextureVoice* voice, const FbmModulation* modulation)
{
  fbm_cloud_spawn(&voice->cloud, modulation, by_level_mode(voice, voice->cloud.loudness_gain));
}

// Finds the grains that still sound from before the current tick: goes back by the longest life of
// a grain, and spawns them again on the way forward.
static void respawn_grains(FbmTextureVoice* voice)
{
  const bool any = voice->settings.grains.share > 0.0F;
  const int64_t ticks = any ? (int64_t)(voice->cloud.stats.longest_life / FBM_TICK_FRAMES) + 2 : 0;
  fbm_cloud_seek(&voice->cloud, -ticks);
  move_motion_clock(voice, -ticks * FBM_TICK_FRAMES);
  for (int64_t left = ticks; left > 0;) {
    const FbmModulation modulation = fbm_motion_modulation(&voice->motion, &voice->settings.motion);
    spawn_grains(voice, &modulation);
    const int64_t gone = fbm_cloud_advance(&voice->cloud, left);
    move_motion_clock(voice, gone * FBM_TICK_FRAMES);
    left -= gone;
  }
}

static void set_seed(FbmTextureVoice* voice)
{
  const uint32_t seed = voice->settings.seed;
  for (uint32_t c = 0; c < 2; ++c) {
    fbm_sum_channel_init(&voice->channels[c], seed, fbm_random_stream(FBM_PURPOSE_NOISE, c));
  }
  fbm_motion_seed(&voice->motion, seed);
  voice->cloud.key = fbm_random_key(seed, fbm_random_stream(FBM_PURPOSE_GRAINS, 0), 0);
  respawn_grains(voice);
}

// Sets the sum, the gains and the filters for the current tick, with no ramp and no history.
static void reset_parts(FbmTextureVoice* voice, const FbmSumModel* model, int64_t frame)
{
  const FbmModulation modulation = fbm_motion_modulation(&voice->motion, &voice->settings.motion);
  const FbmSumSettings sum = modulated_sum(voice, &modulation);
  const FbmFilterSettings filter = modulated_filter(voice, &modulation);
  fbm_sum_seek(&voice->sum, model, &sum, frame);
  fbm_band_init(&voice->band, &voice->settings.band, model->rate_hz);
  fbm_filters_init(&voice->filters, &filter, model->rate_hz);
  voice->ultrasonic[0] = voice->ultrasonic[1] = (FbmUltrasonic){0};
  if (voice->settings.grains.share > 0.0F) {
    spawn_grains(voice, &modulation);
  }
  find_levels(voice);
  voice->gains.output = fbm_texture_output_gains(&modulation, voice->settings.pan);
}

// Gains ramp from the previous tick's values, so seek to that tick and advance once.
void fbm_texture_voice_seek(FbmTextureVoice* voice, const FbmSumModel* model,
                            const FbmTextureSettings* settings, int64_t frame)
{
  const int64_t before = frame - FBM_TICK_FRAMES;
  voice->settings = *settings;
  voice->loudness_switch = settings->sum.weighted;
  voice->motion.rate_hz = model->rate_hz;
  voice->motion.clock = voice->cloud.clock = (FbmPosition){0};
  move_motion_clock(voice, before);
  fbm_cloud_set(&voice->cloud, &settings->grains, settings->width, model->rate_hz);
  fbm_cloud_seek(&voice->cloud, before / FBM_TICK_FRAMES);
  set_seed(voice);
  reset_parts(voice, model, before);
  fbm_texture_voice_advance(voice, settings);
}

static bool sum_would_step(const FbmTextureVoice* voice, const FbmTextureSettings* settings)
{
  return settings->seed != voice->settings.seed || settings->sum.basis != voice->settings.sum.basis;
}

FbmTextureChange fbm_texture_voice_change(const FbmTextureVoice* voice,
                                          const FbmTextureSettings* settings)
{
  if (sum_would_step(voice, settings)) {
    return FBM_TEXTURE_STEPS_NOISE;
  }
  const bool has_band = fbm_band_is_on(&settings->band) || fbm_band_is_on(&voice->band.now);
  return has_band && fbm_band_would_step(&voice->band, &settings->band) ? FBM_TEXTURE_STEPS_FILTER
                                                                        : FBM_TEXTURE_GLIDES;
}

static bool same_grains(const FbmGrainSettings* a, const FbmGrainSettings* b)
{
  return a->share == b->share && a->rate_hz == b->rate_hz && a->frequency_hz == b->frequency_hz &&
         a->decay_ms == b->decay_ms;
}

// Returns whether the levels have changed.
static bool set_settings(FbmTextureVoice* voice, const FbmTextureSettings* settings)
{
  const double rate_hz = voice->sum.model->rate_hz;
  const bool new_seed = settings->seed != voice->settings.seed;
  const bool new_grains = !same_grains(&settings->grains, &voice->settings.grains) ||
                          settings->width != voice->settings.width;
  const bool new_level = settings->level_db != voice->settings.level_db ||
                         voice->loudness_switch != (double)settings->sum.weighted;
  voice->settings = *settings;
  voice->loudness_switch = fbm_switch_move(voice->loudness_switch, settings->sum.weighted, rate_hz);
  if (new_grains) {
    fbm_cloud_set(&voice->cloud, &settings->grains, settings->width, rate_hz);
  }
  if (new_seed) {
    set_seed(voice);
  }
  return new_grains || new_level;
}

static bool is_steady(const FbmTextureVoice* voice)
{
  const FbmTextureSettings* settings = &voice->settings;
  return !fbm_motion_is_on(&settings->motion) && settings->grains.share == 0.0F &&
         voice->loudness_switch == (double)settings->sum.weighted && !voice->sum.moving &&
         voice->sum.settings.fractal.hurst == settings->sum.fractal.hurst &&
         !fbm_filter_stage_is_on(&voice->filters.filter) &&
         !fbm_filter_stage_is_on(&voice->filters.lowcut) &&
         settings->filter.mode == FBM_FILTER_OFF && settings->filter.lowcut_hz == 0.0F &&
         !fbm_band_is_on(&settings->band);
}

// Brings every part to the current tick, whose clocks have moved already.
static void advance_parts(FbmTextureVoice* voice, const FbmTextureSettings* settings)
{
  const bool stepped = sum_would_step(voice, settings);
  const bool new_levels = set_settings(voice, settings);

  const FbmModulation modulation = fbm_motion_modulation(&voice->motion, &settings->motion);
  FbmSumSettings sum = modulated_sum(voice, &modulation);
  if (!stepped && hurst_may_wait(voice, &sum)) {
    sum.fractal.hurst = voice->sum.settings.fractal.hurst;
  }
  if (stepped) { // seek, or the sum would keep the lead that the old seed's warp gave it
    fbm_sum_seek(&voice->sum, voice->sum.model, &sum, voice->sum.frame + FBM_TICK_FRAMES);
  } else {
    fbm_sum_advance(&voice->sum, &sum);
  }
  advance_band(voice, stepped);
  const FbmFilterSettings filter = modulated_filter(voice, &modulation);
  fbm_filters_advance(&voice->filters, &filter);
  if (settings->grains.share > 0.0F) {
    spawn_grains(voice, &modulation);
  }
  if (new_levels || stepped || (sum.weighted && voice->sum.moving)) {
    find_levels(voice);
  }
  voice->gains.output = fbm_texture_output_gains(&modulation, voice->settings.pan);
  voice->steady = is_steady(voice);
}

void fbm_texture_voice_advance(FbmTextureVoice* voice, const FbmTextureSettings* settings)
{
  voice->old_gains = voice->gains;
  move_motion_clock(voice, FBM_TICK_FRAMES);
  fbm_cloud_advance(&voice->cloud, 1);
  if (settings || !voice->steady) {
    advance_parts(voice, settings ? settings : &voice->settings);
  } else {
    fbm_sum_advance(&voice->sum, NULL);
  }
}
