#include "learn/trial.h"

#include "learn/parts.h"

static void free_player(void* player)
{
  fbm_ambience_player_free(player);
}

FbmTrial fbm_trial_new(FbmTask* task, double seconds, uint32_t channels)
{
  FbmTrial trial = {.player = fbm_ambience_player_new(FBM_LEARN_RATE, 2, task->isa)};
  fbm_task_adopt(task, trial.player, free_player);
  const size_t step_frames = trial.player->context.step_frames;
  trial.audio.frames = (size_t)(seconds * FBM_LEARN_RATE) / step_frames * step_frames;
  trial.audio.channel_count = channels;
  for (uint32_t c = 0; c < channels; ++c) {
    trial.audio.channels[c] = FBM_TASK_NEW(task, float, trial.audio.frames);
  }
  return trial;
}

// Adds the band powers of the player's newest step, which power_split.h has not yet divided among
// the resolutions.
static void add_powers(FbmAmbiencePlayer* player, double sums[3][FBM_BANDS])
{
  const FbmAmbienceContext* context = &player->context;
  const FbmLevels* levels = &player->levels;
  const uint32_t slot = fbm_step_slot(levels->step);
  const float* moving = fbm_power_split_step(&player->split, levels->step);
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    sums[0][b] += (double)moving[b];
    sums[1][b] += (double)moving[FBM_BANDS + b];
    sums[2][b] += (double)levels->floor[slot][b];
  }
  for (uint32_t i = 0; i < levels->events.bursts.count; ++i) {
    const FbmEventVoice* voice = &levels->events.bursts.voices[i];
    const int64_t after = voice->start_frame - levels->step * context->step_frames;
    if (after < 0 || after >= context->step_frames) {
      continue;
    }
    FbmRow energy;
    fbm_levels_click_energy(levels, context, voice, energy);
    for (size_t c = 0; c < 2; ++c) {
      const float gain =
          voice->gains[c] * voice->gains[c] * FBM_LEARN_RATE / (float)context->step_frames;
      for (size_t b = 0; b < FBM_BANDS; ++b) {
        sums[c][b] += (double)(gain * energy[b]);
      }
    }
  }
}

void fbm_trial_run(FbmTask* task, FbmTrial* trial, const FbmModel* model)
{
  FbmAmbiencePlayer* player = trial->player;
  const FbmAmbienceSettings settings = fbm_ambience_as_learned();
  const FbmAmbienceSource source = {model, ++trial->seed, FBM_LAYOUT_STEREO};
  const size_t step_frames = player->context.step_frames;
  const size_t steps = trial->audio.frames / step_frames;
  double sums[3][FBM_BANDS] = {{0}};
  fbm_ambience_player_seek(player, &source, &settings, -FBM_LOOKAHEAD_STEPS);
  for (size_t s = 0; s < steps + FBM_LOOKAHEAD_STEPS; ++s) {
    fbm_task_check_at(task, 4 * s);
    fbm_ambience_player_render(player, &settings);
    if (s < steps) {
      add_powers(player, sums);
    }
    for (uint32_t c = 0; s >= FBM_LOOKAHEAD_STEPS && c < trial->audio.channel_count; ++c) {
      memcpy(trial->audio.channels[c] + (s - FBM_LOOKAHEAD_STEPS) * step_frames, player->out[c],
             step_frames * sizeof(float));
    }
  }
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    trial->moving_power[0][b] = (float)(sums[0][b] / (double)steps);
    trial->moving_power[1][b] = (float)(sums[1][b] / (double)steps);
    trial->floor_power[b] = (float)(sums[2][b] / (double)steps);
  }
  // The recording's ends were faded too.
  const FbmParts whole = {&(FbmRange){0, trial->audio.frames}, 1};
  fbm_parts_join(task, &trial->audio, &whole);
}
