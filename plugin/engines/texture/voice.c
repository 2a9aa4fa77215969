// Moves a voice from tick to tick. render.c renders it.
#include "engines/texture/voice.h"

#include "dsp/switch.h"

// Takes as much of a gain that is meant for `loudness` as the level mode's switch allows.
static double by_level_mode(const FbmTextureVoice* voice, double loudness_gain)
{
  return 1.0 + (loudness_gain - 1.0) * fbm_smoothstep(voice->loudness_switch);
}

static void find_levels(FbmTextureVoice* voice)
{
  fbm_texture_gains_level(
      &voice->gains, &voice->settings,
      by_level_mode(voice, fbm_loudness_gain(voice->sum.weights.weighted_power)));
}

static FbmSumSettings swayed_sum(const FbmTextureVoice* voice, const FbmMotionSway* sway)
{
  FbmSumSettings sum = voice->settings.sum;
  sum.fractal.hurst = fbm_clamp(sum.fractal.hurst + sway->hurst_change, -1.5, 2.0);
  sum.weighted = voice->loudness_switch > 0.0;
  sum.warp = sway->warp;
  return sum;
}

static FbmFilterSettings swayed_filter(const FbmTextureVoice* voice, const FbmMotionSway* sway)
{
  FbmFilterSettings filter = voice->settings.filter;
  filter.cutoff_hz *= (float)sway->cutoff_ratio;
  filter.input_hurst += (float)sway->hurst_change;
  return filter;
}

static void move_motion(FbmTextureVoice* voice, int64_t frames)
{
  voice->motion.clock = fbm_motion_clock_after(&voice->motion, &voice->settings.motion, frames);
}

static void sow(FbmTextureVoice* voice, const FbmMotionSway* sway)
{
  fbm_cloud_sow(&voice->cloud, sway, by_level_mode(voice, voice->cloud.law.loudness_gain));
}

// Finds the grains that still ring from before the current tick, by going back and sowing again.
static void recall_grains(FbmTextureVoice* voice)
{
  const bool any = voice->settings.grains.share > 0.0F;
  const int64_t ticks = any ? (int64_t)(voice->cloud.law.longest_life / FBM_TICK_FRAMES) + 2 : 0;
  fbm_cloud_seek(&voice->cloud, -ticks);
  move_motion(voice, -ticks * FBM_TICK_FRAMES);
  for (int64_t left = ticks; left > 0;) {
    const FbmMotionSway sway = fbm_motion_sway(&voice->motion, &voice->settings.motion);
    sow(voice, &sway);
    const int64_t gone = fbm_cloud_advance(&voice->cloud, left);
    move_motion(voice, gone * FBM_TICK_FRAMES);
    left -= gone;
  }
}

static void take_seed(FbmTextureVoice* voice)
{
  const uint32_t seed = voice->settings.seed;
  for (uint32_t lane = 0; lane < 2; ++lane) {
    fbm_sum_lane_init(&voice->lanes[lane], seed, fbm_random_stream(FBM_PURPOSE_NOISE, lane));
  }
  fbm_motion_seed(&voice->motion, seed);
  voice->cloud.key = fbm_random_key(seed, fbm_random_stream(FBM_PURPOSE_GRAINS, 0), 0);
  recall_grains(voice);
}

// Sets the sum, the gains and the filters to the current tick, with no way there and no history.
static void settle(FbmTextureVoice* voice, const FbmSumModel* model, int64_t frame)
{
  const FbmMotionSway sway = fbm_motion_sway(&voice->motion, &voice->settings.motion);
  const FbmSumSettings sum = swayed_sum(voice, &sway);
  const FbmFilterSettings filter = swayed_filter(voice, &sway);
  fbm_sum_locate(&voice->sum, model, &sum, frame);
  fbm_filters_init(&voice->filters, &filter, model->rate_hz);
  if (fbm_ultrasonic_is_needed(model->rate_hz)) {
    fbm_ultrasonic_init(&voice->ultrasonic, model->rate_hz);
  }
  if (voice->settings.grains.share > 0.0F) {
    sow(voice, &sway);
  }
  find_levels(voice);
  voice->gains.sway = fbm_texture_sway_gains(&sway);
}

// A tick moves from where the last one ended, so that one is located, and then left.
void fbm_texture_voice_locate(FbmTextureVoice* voice, const FbmSumModel* model,
                              const FbmTextureSettings* settings, int64_t frame)
{
  const int64_t before = frame - FBM_TICK_FRAMES;
  voice->settings = *settings;
  voice->loudness_switch = settings->sum.weighted;
  voice->motion.rate_hz = model->rate_hz;
  voice->motion.clock = voice->cloud.clock = (FbmPosition){0};
  move_motion(voice, before);
  fbm_cloud_set(&voice->cloud, &settings->grains, settings->width, model->rate_hz);
  fbm_cloud_seek(&voice->cloud, before / FBM_TICK_FRAMES);
  take_seed(voice);
  settle(voice, model, before);
  fbm_texture_voice_advance(voice, settings);
}

bool fbm_texture_voice_would_step(const FbmTextureVoice* voice, const FbmTextureSettings* settings)
{
  return settings->seed != voice->settings.seed || settings->sum.basis != voice->settings.sum.basis;
}

static bool same_grains(const FbmGrainSettings* a, const FbmGrainSettings* b)
{
  return a->share == b->share && a->rate_hz == b->rate_hz && a->frequency_hz == b->frequency_hz &&
         a->decay_ms == b->decay_ms;
}

// Returns whether the levels have changed.
static bool take_settings(FbmTextureVoice* voice, const FbmTextureSettings* settings)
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
    take_seed(voice);
  }
  return new_grains || new_level;
}

static void move_clocks(FbmTextureVoice* voice)
{
  voice->rendered = false;
  voice->old_gains = voice->gains;
  move_motion(voice, FBM_TICK_FRAMES);
  fbm_cloud_advance(&voice->cloud, 1);
}

static bool is_steady(const FbmTextureVoice* voice)
{
  const FbmTextureSettings* settings = &voice->settings;
  return !fbm_motion_is_on(&settings->motion) && settings->grains.share == 0.0F &&
         voice->loudness_switch == (double)settings->sum.weighted && !voice->sum.moving &&
         !fbm_filter_stage_is_on(&voice->filters.filter) &&
         !fbm_filter_stage_is_on(&voice->filters.lowcut) &&
         settings->filter.mode == FBM_FILTER_OFF && settings->filter.lowcut_hz == 0.0F;
}

void fbm_texture_voice_coast(FbmTextureVoice* voice)
{
  move_clocks(voice);
  fbm_sum_coast(&voice->sum);
}

void fbm_texture_voice_advance(FbmTextureVoice* voice, const FbmTextureSettings* settings)
{
  move_clocks(voice);
  const bool stepped = fbm_texture_voice_would_step(voice, settings);
  const bool new_levels = take_settings(voice, settings);

  const FbmMotionSway sway = fbm_motion_sway(&voice->motion, &settings->motion);
  const FbmSumSettings sum = swayed_sum(voice, &sway);
  if (stepped) { // afresh, or the sum would keep the lead that the old seed's warp gave it
    fbm_sum_locate(&voice->sum, voice->sum.model, &sum, voice->sum.frame + FBM_TICK_FRAMES);
  } else {
    fbm_sum_advance(&voice->sum, &sum);
  }
  const FbmFilterSettings filter = swayed_filter(voice, &sway);
  fbm_filters_advance(&voice->filters, &filter);
  if (settings->grains.share > 0.0F) {
    sow(voice, &sway);
  }
  if (new_levels || stepped || (sum.weighted && voice->sum.moving)) {
    find_levels(voice);
  }
  voice->gains.sway = fbm_texture_sway_gains(&sway);
  voice->steady = is_steady(voice);
}
