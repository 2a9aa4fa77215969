#include "dsp/ambience/scheduler.h"

// A cluster starts anywhere in this many cells from its own, so that gaps are nearly as irregular
// as a Poisson process's.
#define EVENT_SPREAD_CELLS 4.0
#define SWELL_SPREAD_CELLS 1.0

// The most by which one playing differs from the next, each as log2 of a ratio.
#define CLUSTER_POWER_RANGE 0.4F
#define EVENT_POWER_RANGE 0.3F
#define STRETCH_RANGE 0.15F
#define CLAP_DELAY_RANGE 0.4F // so that no two rolls of thunder have the same claps
#define PITCH_RANGE 0.008F    // 10 cents: insects and machines keep their pitch

enum {
  MAX_STREAMS = 4,       // each plays the whole population, so this is the highest density
  MAX_CELLS_BACK = 1024, // bounds the work of a seek
};

// What is drawn from a cluster's or an event's key.
enum {
  DRAW_CHANCE,
  DRAW_START,
  DRAW_POWER,
  DRAW_STRETCH,
  DRAW_PITCH,
  DRAW_FIRST_EVENT,
};

// One playing of a cluster.
typedef struct {
  FbmKey key;
  FbmDirection direction;
  int64_t start_frame;
  float stretch; // of the gaps between its events
  float time_scale;
  int64_t oldest_frame; // events that end before this are left out
} Playing;

static float speed_of(const FbmScheduler* scheduler, const FbmAmbienceContext* context)
{
  const bool follows_speed = scheduler->is_swells || scheduler->population->beat_cycles > 0;
  return follows_speed ? context->settings.cascade.speed : 1.0F;
}

static double cells_a_second(const FbmScheduler* scheduler, const FbmAmbienceContext* context)
{
  const FbmPopulation* population = scheduler->population;
  const float speed = speed_of(scheduler, context);
  if (population->beat_cycles > 0) {
    return (double)(context->model->rhythms[0].hz * speed) / population->beat_cycles;
  }
  return (double)(speed / population->period_s) * population->occurrence_count;
}

static double spread_cells(const FbmScheduler* scheduler)
{
  if (scheduler->population->beat_cycles > 0) {
    return 0.0;
  }
  return scheduler->is_swells ? SWELL_SPREAD_CELLS : EVENT_SPREAD_CELLS;
}

static float clap_delay_range(const FbmScheduler* scheduler)
{
  return scheduler->is_swells ? CLAP_DELAY_RANGE : 0.0F;
}

// Returns by how many cells the jitter of a beat can move a cluster, either way.
static uint32_t jitter_cells(const FbmScheduler* scheduler, const FbmModel* model)
{
  const uint32_t cycles = scheduler->population->beat_cycles;
  return cycles > 0 ? (uint32_t)((1.5F + FBM_SMOOTH_NOISE_PEAK * model->rhythms[0].jitter_cycles) /
                                 (float)cycles) +
                          1
                    : 0;
}

void fbm_scheduler_seek(FbmScheduler* scheduler, const FbmAmbienceContext* context,
                        const FbmPopulation* population, int64_t step)
{
  const FbmModel* model = context->model;
  scheduler->is_swells = population == &model->swells;
  scheduler->population = population;
  scheduler->key = fbm_ambience_key(context, FBM_PURPOSE_AMBIENCE_EVENTS, scheduler->is_swells);
  scheduler->bursts.count = 0;
  scheduler->chirps.count = 0;
  if (population->occurrence_count == 0) {
    return;
  }
  const double hz = cells_a_second(scheduler, context);
  const float speed = speed_of(scheduler, context);
  const float longest_s = population->longest_s *
                          exp2f(STRETCH_RANGE + clap_delay_range(scheduler)) / fminf(speed, 1.0F);
  const double cells_back =
      (double)longest_s * hz + spread_cells(scheduler) + jitter_cells(scheduler, model) + 2.0;
  fbm_step_clock_set_rate(&scheduler->clock, context, hz);
  fbm_step_clock_seek(&scheduler->clock, context, step - 1);
  scheduler->next_cell =
      scheduler->clock.position.cell - (uint64_t)fmin(cells_back, MAX_CELLS_BACK);
}

// Returns where `index` goes in a shuffle of `count` things. Each round is reversible on the next
// power of two, and repeating the rounds until the result is in range keeps it so (cycle walking).
static uint32_t shuffle(uint32_t index, uint32_t count, FbmKey key)
{
  uint32_t bits = 2;
  while ((1U << bits) < count) {
    ++bits;
  }
  const uint32_t mask = (1U << bits) - 1;
  do {
    for (uint32_t round = 0; round < 4; ++round) {
      const uint32_t salt = (uint32_t)(key >> (16U * round));
      index = ((index + salt) * (0x9E3779B1U + 2 * (salt >> 7U))) & mask;
      index ^= index >> (bits / 2);
    }
  } while (index >= count);
  return index;
}

static float variation(FbmKey key, uint32_t draw, float range)
{
  return exp2f(range * fbm_random_signed(key, draw));
}

// Returns a voice to fill in, or null if the event is over or there is no room for it.
static FbmEventVoice* add_voice(FbmEventVoices* list, const FbmAmbienceContext* context,
                                const Playing* playing, float offset_s, float length_s)
{
  const int64_t start =
      playing->start_frame + (int64_t)((double)(offset_s * playing->stretch) * context->rate_hz);
  const int64_t end =
      start + (int64_t)((double)(length_s / playing->time_scale) * context->rate_hz);
  if (end < playing->oldest_frame || list->count == list->capacity) {
    return NULL;
  }
  FbmEventVoice* voice = &list->voices[list->count++];
  voice->start_frame = start;
  voice->end_frame = end;
  voice->time_scale = playing->time_scale;
  return voice;
}

static void vary_voice(FbmEventVoice* voice, const FbmAmbienceContext* context,
                       const Playing* playing, uint32_t ordinal, float pan)
{
  voice->key = fbm_random_bits(playing->key, DRAW_FIRST_EVENT + ordinal);
  voice->power = variation(playing->key, DRAW_POWER, CLUSTER_POWER_RANGE) *
                 variation(voice->key, DRAW_POWER, EVENT_POWER_RANGE);
  fbm_layout_place(context->layout, pan, context->settings.spectrum.width, playing->direction,
                   voice->gains);
  voice->loudest_channel = fbm_layout_loudest(context->layout, pan, voice->gains);
}

static void start_cluster(FbmScheduler* scheduler, const FbmAmbienceContext* context,
                          const FbmCluster* cluster, const Playing* playing)
{
  const FbmModel* model = context->model;
  for (uint32_t e = 0; e < cluster->burst_count; ++e) {
    const FbmBurst* burst = &model->bursts[cluster->first_burst + e];
    const float offset_s =
        burst->offset_s *
        (scheduler->is_swells ? variation(~playing->key, e, CLAP_DELAY_RANGE) : 1.0F);
    FbmEventVoice* voice =
        add_voice(&scheduler->bursts, context, playing, offset_s, burst->length_s);
    if (voice) {
      voice->index = cluster->first_burst + e;
      vary_voice(voice, context, playing, 2 * e, burst->pan);
    }
  }
  for (uint32_t e = 0; e < cluster->chirp_count; ++e) {
    const FbmChirp* chirp = &model->chirps[cluster->first_chirp + e];
    FbmEventVoice* voice =
        add_voice(&scheduler->chirps, context, playing, chirp->offset_s, fbm_chirp_length_s(chirp));
    if (voice) {
      voice->index = cluster->first_chirp + e;
      voice->pitch =
          context->settings.spectrum.pitch * variation(playing->key, DRAW_PITCH, PITCH_RANGE);
      vary_voice(voice, context, playing, 2 * e + 1, chirp->pan);
    }
  }
}

static const FbmCluster* cluster_of_cell(const FbmPopulation* population, FbmKey key, uint64_t cell)
{
  // Counting from far in the past keeps periods whole on both sides of frame 0.
  const uint32_t count = population->occurrence_count;
  const uint64_t place = cell + ((uint64_t)count << 48U);
  const uint32_t index =
      shuffle((uint32_t)(place % count), count, fbm_random_bits(~key, place / count));
  return &population->clusters[population->occurrences[index]];
}

static void start_cell(FbmScheduler* scheduler, const FbmAmbienceContext* context,
                       const FbmRhythms* rhythms, FbmKey stream_key, int64_t step)
{
  const FbmCluster* cluster =
      cluster_of_cell(scheduler->population, stream_key, scheduler->next_cell);
  const FbmPosition now = scheduler->clock.position;
  const FbmKey key = fbm_random_bits(stream_key, scheduler->next_cell);
  const float speed = speed_of(scheduler, context);
  const double cells = (double)(int64_t)(scheduler->next_cell - now.cell) -
                       (double)now.fraction * 0x1p-64 +
                       spread_cells(scheduler) * fbm_random_uniform(key, DRAW_START);
  int64_t frames = (int64_t)floor(cells / ((double)scheduler->clock.stride * 0x1p-64));
  float stretch = variation(key, DRAW_STRETCH, STRETCH_RANGE);
  if (scheduler->population->beat_cycles > 0) {
    frames = fbm_rhythms_nearest_beat(rhythms, context, frames);
    stretch = 1.0F;
  }
  const Playing playing = {
      .key = key,
      .direction = fbm_direction_at(stream_key, scheduler->next_cell),
      .start_frame = step * context->step_frames + frames,
      .stretch = stretch / speed,
      .time_scale = scheduler->is_swells ? speed : 1.0F,
      .oldest_frame = (step - 1) * context->step_frames,
  };
  start_cluster(scheduler, context, cluster, &playing);
}

static void drop_ended(FbmEventVoices* list, int64_t frame)
{
  uint32_t kept = 0;
  for (uint32_t i = 0; i < list->count; ++i) {
    if (list->voices[i].end_frame >= frame) {
      list->voices[kept++] = list->voices[i];
    }
  }
  list->count = kept;
}

void fbm_scheduler_advance(FbmScheduler* scheduler, const FbmAmbienceContext* context,
                           const FbmRhythms* rhythms, float density, int64_t step)
{
  if (scheduler->population->occurrence_count == 0) {
    return;
  }
  if (step % 8 == 0) { // often enough to keep the lists short
    const int64_t oldest_frame = (step - FBM_LOOKAHEAD_STEPS - 1) * context->step_frames;
    drop_ended(&scheduler->bursts, oldest_frame);
    drop_ended(&scheduler->chirps, oldest_frame);
  }
  fbm_step_clock_set_rate(&scheduler->clock, context, cells_a_second(scheduler, context));
  fbm_step_clock_advance(&scheduler->clock, context);
  FbmStepClock ahead = scheduler->clock;
  fbm_step_clock_advance(&ahead, context);
  const uint64_t last_cell = ahead.position.cell + jitter_cells(scheduler, context->model);
  for (; (int64_t)(scheduler->next_cell - last_cell) <= 0; ++scheduler->next_cell) {
    for (uint32_t stream = 0; stream < MAX_STREAMS && (float)stream < density; ++stream) {
      const FbmKey stream_key = fbm_random_bits(scheduler->key, stream);
      const FbmKey key = fbm_random_bits(stream_key, scheduler->next_cell);
      if (fbm_random_uniform(key, DRAW_CHANCE) < (double)density - stream) {
        start_cell(scheduler, context, rhythms, stream_key, step);
      }
    }
  }
}
