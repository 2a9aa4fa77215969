#include "dsp/ambience/player.h"

#include "dsp/ambience/chirps.h"

#define STEPS_A_SECOND 375.0

static uint32_t step_frames_at(double rate_hz)
{
  uint32_t frames = FBM_FFT_MIN_SIZE / 2;
  while (frames * M_SQRT2 < rate_hz / STEPS_A_SECOND) {
    frames *= 2;
  }
  return frames;
}

FbmAmbiencePlayer* fbm_ambience_player_new(double rate_hz, uint32_t max_channels, FbmIsa isa)
{
  FbmAmbiencePlayer* player = fbm_allocate_aligned(sizeof(FbmAmbiencePlayer));
  if (!player) {
    return NULL;
  }
  const uint32_t frames = step_frames_at(rate_hz);
  player->context = (FbmAmbienceContext){.rate_hz = rate_hz, .step_frames = frames, .isa = isa};
  fbm_played_spectrum_init(&player->spectrum);
  player->out[0] = fbm_allocate_aligned((size_t)max_channels * frames * sizeof(float));
  bool good = player->out[0] != NULL;
  for (uint32_t r = 0; good && r < FBM_RESOLUTIONS; ++r) {
    good = fbm_resolution_init(&player->resolutions[r], r, frames, max_channels, isa);
  }
  if (!good) {
    fbm_ambience_player_free(player);
    return NULL;
  }
  for (uint32_t c = 1; c < max_channels; ++c) {
    player->out[c] = player->out[c - 1] + frames;
  }
  return player;
}

void fbm_ambience_player_free(FbmAmbiencePlayer* player)
{
  if (player) {
    for (uint32_t r = 0; r < FBM_RESOLUTIONS; ++r) {
      fbm_resolution_destroy(&player->resolutions[r]);
    }
    free(player->out[0]);
    free(player);
  }
}

static uint32_t steps_into_hop(int64_t step, uint32_t resolution)
{
  return (uint32_t)((uint64_t)step % fbm_hop_steps(resolution));
}

// Returns the FFT frame that is centred on the start of the hop that holds `step`.
static int64_t fft_frame_before(int64_t step, uint32_t resolution)
{
  return (step - steps_into_hop(step, resolution)) / fbm_hop_steps(resolution);
}

static void find_levels_until(FbmAmbiencePlayer* player, int64_t step)
{
  while (player->levels.step < step) {
    float* power = fbm_power_split_step(&player->split, player->levels.step + 1);
    fbm_levels_advance(&player->levels, &player->context, power);
    fbm_power_split_update(&player->split, &player->context, player->levels.step);
  }
}

static void add_fft_frame(FbmAmbiencePlayer* player, uint32_t resolution, int64_t fft_frame)
{
  fbm_resolution_add_fft_frame(
      &player->resolutions[resolution], &player->context, &player->spectrum, &player->levels,
      fbm_power_split_fft_frame(&player->split, resolution, fft_frame), fft_frame);
}

// Adds the FFT frames that earlier steps would have added.
static void add_earlier_fft_frames(FbmAmbiencePlayer* player, uint32_t resolution)
{
  const int64_t fft_frame = fft_frame_before(player->step, resolution);
  add_fft_frame(player, resolution, fft_frame);
  if (steps_into_hop(player->step, resolution) > 0) {
    add_fft_frame(player, resolution, fft_frame + 1);
  }
}

void fbm_ambience_player_seek(FbmAmbiencePlayer* player, const FbmAmbienceSource* source,
                              const FbmAmbienceSettings* settings, int64_t step)
{
  FbmAmbienceContext* context = &player->context;
  context->model = source->model;
  context->settings = *settings;
  context->layout = source->layout;
  context->channels = fbm_layout_channels(source->layout);
  context->key = fbm_random_bits(source->model->key, source->seed);
  player->step = step;
  player->priming = FBM_PRIMING_PARTS;
}

void fbm_ambience_player_prime(FbmAmbiencePlayer* player)
{
  const FbmAmbienceContext* context = &player->context;
  const int64_t hop_start = fft_frame_before(player->step, 0) * FBM_LONGEST_HOP_STEPS;
  const int64_t first = hop_start - 2 * (int64_t)FBM_LONGEST_HOP_STEPS;
  if (player->priming == 0) {
    return;
  }
  switch (FBM_PRIMING_PARTS - player->priming--) {
  case 0:
    fbm_played_spectrum_reset(&player->spectrum, context);
    fbm_tones_seek(&player->tones, context, &player->spectrum, player->step);
    fbm_power_split_seek(&player->split, context, first);
    fbm_levels_seek(&player->levels, context, first);
    find_levels_until(player, first);
    break;
  case 1:
    find_levels_until(player, hop_start + 2 * (int64_t)FBM_LONGEST_HOP_STEPS - 1);
    break;
  case 2: // now, since the scheduler drops the clicks in this FFT frame as it goes further
    add_fft_frame(player, 0, fft_frame_before(player->step, 0));
    break;
  case 3:
    if (steps_into_hop(player->step, 0) > 0) {
      add_fft_frame(player, 0, fft_frame_before(player->step, 0) + 1);
    }
    break;
  case 4:
    find_levels_until(player, player->step + FBM_LOOKAHEAD_STEPS - 4);
    add_earlier_fft_frames(player, 1);
    break;
  default:
    find_levels_until(player, player->step + FBM_LOOKAHEAD_STEPS - 1);
    add_earlier_fft_frames(player, 2);
    break;
  }
}

void fbm_ambience_player_render(FbmAmbiencePlayer* player, const FbmAmbienceSettings* settings)
{
  const FbmAmbienceContext* context = &player->context;
  const int64_t step = player->step;
  while (player->priming > 0) {
    fbm_ambience_player_prime(player);
  }
  player->context.settings = *settings;
  fbm_played_spectrum_update(&player->spectrum, context);
  find_levels_until(player, step + FBM_LOOKAHEAD_STEPS);

  for (uint32_t r = 0; r < FBM_RESOLUTIONS; ++r) {
    if (steps_into_hop(step, r) == 0) {
      add_fft_frame(player, r, fft_frame_before(step, r) + 1);
    }
  }
  for (uint32_t c = 0; c < context->channels; ++c) {
    const float* parts[FBM_RESOLUTIONS];
    for (uint32_t r = 0; r < FBM_RESOLUTIONS; ++r) {
      parts[r] = player->resolutions[r].sums[c] + steps_into_hop(step, r) * context->step_frames;
    }
    fbm_bin_kernels(context->isa)
        ->sum3(player->out[c], parts[0], parts[1], parts[2], context->step_frames);
  }
  fbm_chirps_add(context, &player->spectrum, &player->levels, step, player->out);
  fbm_tones_add(&player->tones, context, &player->spectrum, player->out);
  fbm_layout_finish(context->layout, player->out, context->step_frames);
  ++player->step;
}
