#include "learn/clusters.h"

#include "dsp/ambience/model_format.h"

#define TOGETHER_S 0.006    // events nearer than this are one sound
#define SHORTEST_BEAT_S 0.4 // a quicker beat has several cycles in a cluster
#define LONGEST_CHAIN_S 1.0F

// A room's reflections stay with the event that they follow.
#define LATEST_ECHO_S 0.1F
#define LOUDEST_ECHO 0.25F // of that event's energy

// Events are linked only if the share of short gaps exceeds that among random times by this much.
#define CLUSTERED 0.12

typedef struct {
  float time_s;
  float energy;
} Onset;

typedef struct {
  FbmCluster events; // ranges of the found ones
  float start_s;
  float salience;
  size_t bits;
} Group;

typedef struct {
  Group* groups;
  size_t count;
} Groups;

static int compare(float a, float b)
{
  return (a > b) - (a < b);
}

static int bursts_by_time(const void* a, const void* b)
{
  const int order = compare(((const FbmBurst*)a)->offset_s, ((const FbmBurst*)b)->offset_s);
  return order != 0 ? order : compare(((const FbmBurst*)a)->rise_s, ((const FbmBurst*)b)->rise_s);
}

static int chirps_by_time(const void* a, const void* b)
{
  const int order = compare(((const FbmChirp*)a)->offset_s, ((const FbmChirp*)b)->offset_s);
  return order != 0 ? order : compare(((const FbmChirp*)a)->hz, ((const FbmChirp*)b)->hz);
}

static int floats_ascending(const void* a, const void* b)
{
  return compare(*(const float*)a, *(const float*)b);
}

static int groups_by_salience(const void* a, const void* b)
{
  const int order = compare(((const Group*)b)->salience, ((const Group*)a)->salience);
  return order != 0 ? order : compare(((const Group*)a)->start_s, ((const Group*)b)->start_s);
}

static int onsets_by_time(const void* a, const void* b)
{
  const int order = compare(((const Onset*)a)->time_s, ((const Onset*)b)->time_s);
  return order != 0 ? order : compare(((const Onset*)b)->energy, ((const Onset*)a)->energy);
}

// Energies are in seconds of a band's mean power, summed over the bands.
static float total_burst_energy(const FbmBurst* burst)
{
  float energy = 0.0F;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    energy += fbm_burst_own_energy(burst, b);
  }
  return energy;
}

static float relative_chirp_energy(const FbmChirp* chirp, const FbmClustering* clustering)
{
  return fbm_chirp_energy(chirp) / fbm_band_value_at(clustering->band_power, (double)chirp->hz);
}

// Returns the onsets of all events, in order.
static Onset* merge_onsets(FbmTask* task, const FbmFoundEvents* found,
                           const FbmClustering* clustering)
{
  Onset* onsets = FBM_TASK_NEW(task, Onset, found->burst_count + found->chirp_count);
  for (size_t i = 0; i < found->burst_count; ++i) {
    onsets[i] = (Onset){found->bursts[i].offset_s, total_burst_energy(&found->bursts[i])};
  }
  for (size_t i = 0; i < found->chirp_count; ++i) {
    onsets[found->burst_count + i] =
        (Onset){found->chirps[i].offset_s, relative_chirp_energy(&found->chirps[i], clustering)};
  }
  qsort(onsets, found->burst_count + found->chirp_count, sizeof(Onset), onsets_by_time);
  return onsets;
}

static float gap_before(const Onset* onset)
{
  return onset[0].time_s - onset[-1].time_s;
}

// Returns the gap up to which short gaps are most in excess of a Poisson process's.
static float linking_gap_s(FbmTask* task, const Onset* onsets, size_t count, double seconds)
{
  float* gaps = FBM_TASK_NEW(task, float, count);
  size_t gap_count = 0;
  for (size_t i = 1; i < count; ++i) {
    if ((double)gap_before(&onsets[i]) > TOGETHER_S) {
      gaps[gap_count++] = gap_before(&onsets[i]) - (float)TOGETHER_S;
    }
  }
  qsort(gaps, gap_count, sizeof(float), floats_ascending);
  const double rate_hz =
      (double)gap_count / fmax(seconds - (double)gap_count * TOGETHER_S, 0.1 * seconds);
  double most = CLUSTERED;
  float gap_s = 0.0F;
  for (size_t i = 0; i < gap_count && gaps[i] < 0.25F; ++i) {
    const double excess = (double)(i + 1) / (double)gap_count + expm1(-rate_hz * (double)gaps[i]);
    if (excess > most) {
      most = excess;
      gap_s = gaps[i];
    }
  }
  return (float)TOGETHER_S + gap_s;
}

// Adds the group of the events from the last group's end up to `end_s`.
static void add_group(Groups* groups, const FbmFoundEvents* found, float start_s, float end_s)
{
  FbmCluster events = {0};
  if (groups->count > 0) {
    const FbmCluster* last = &groups->groups[groups->count - 1].events;
    events.first_burst = last->first_burst + last->burst_count;
    events.first_chirp = last->first_chirp + last->chirp_count;
  }
  while (events.first_burst + events.burst_count < found->burst_count &&
         found->bursts[events.first_burst + events.burst_count].offset_s <= end_s) {
    ++events.burst_count;
  }
  while (events.first_chirp + events.chirp_count < found->chirp_count &&
         found->chirps[events.first_chirp + events.chirp_count].offset_s <= end_s) {
    ++events.chirp_count;
  }
  groups->groups[groups->count++] = (Group){.events = events, .start_s = start_s};
}

// Returns whether an event is far weaker than one shortly before it, from `first` on.
static bool is_echo(const Onset* onsets, size_t first, size_t index)
{
  for (size_t i = index; i-- > first && onsets[index].time_s - onsets[i].time_s < LATEST_ECHO_S;) {
    if (onsets[index].energy < LOUDEST_ECHO * onsets[i].energy) {
      return true;
    }
  }
  return false;
}

// A chain that is too long is cut at the widest gap in its later half.
static Groups group_by_gaps(FbmTask* task, const FbmFoundEvents* found,
                            const FbmClustering* clustering)
{
  const size_t count = found->burst_count + found->chirp_count;
  const Onset* onsets = merge_onsets(task, found, clustering);
  const float gap_s = linking_gap_s(task, onsets, count, clustering->seconds);
  Groups groups = {FBM_TASK_NEW(task, Group, count), 0};
  for (size_t first = 0; first < count;) {
    size_t end = first + 1;
    bool is_too_long = false;
    while (!is_too_long && end < count &&
           (gap_before(&onsets[end]) <= gap_s || is_echo(onsets, first, end))) {
      is_too_long = onsets[end].time_s - onsets[first].time_s >= LONGEST_CHAIN_S ||
                    end - first == FBM_MAX_CLUSTER_EVENTS;
      end += !is_too_long;
    }
    for (size_t i = (first + end) / 2 + 1, last = end; is_too_long && i < last; ++i) {
      end = gap_before(&onsets[i]) > gap_before(&onsets[end]) ? i : end;
    }
    add_group(&groups, found, onsets[first].time_s, onsets[end - 1].time_s);
    first = end;
  }
  return groups;
}

static Groups group_by_starts(FbmTask* task, const FbmFoundEvents* found,
                              const FbmClustering* clustering)
{
  Groups groups = {FBM_TASK_NEW(task, Group, clustering->start_count), 0};
  for (size_t i = 0; i < clustering->start_count; ++i) {
    const float end_s = i + 1 < clustering->start_count
                            ? clustering->starts_s[i + 1] - (float)TOGETHER_S
                            : HUGE_VALF;
    add_group(&groups, found, clustering->starts_s[i], end_s);
  }
  return groups;
}

static float time_of_cycle(const FbmRhythmTrack* beat, double cycle)
{
  double time_s = cycle / beat->hz;
  for (uint32_t i = 0; i < 8; ++i) {
    time_s += (cycle - fbm_rhythm_track_cycles(beat, time_s)) / beat->hz;
  }
  return (float)time_s;
}

// Only whole cycles count, and those with no event too.
static Groups group_by_beat(FbmTask* task, const FbmFoundEvents* found,
                            const FbmClustering* clustering, uint32_t cycles)
{
  const double first = ceil(fbm_rhythm_track_cycles(clustering->beat, 0.0));
  const double whole =
      (fbm_rhythm_track_cycles(clustering->beat, clustering->seconds) - first) / cycles;
  const size_t count = (size_t)fmax(whole, 1.0);
  Groups groups = {FBM_TASK_NEW(task, Group, count + 1), 0};
  float start_s = 0.0F;
  for (size_t i = 0; i <= count; ++i) {
    const float end_s = time_of_cycle(clustering->beat, first + (double)(i * cycles));
    add_group(&groups, found, start_s, end_s);
    start_s = end_s;
  }
  return (Groups){groups.groups + 1, count};
}

static Groups find_groups(FbmTask* task, const FbmFoundEvents* found,
                          const FbmClustering* clustering, uint32_t beat_cycles)
{
  if (clustering->beat) {
    return group_by_beat(task, found, clustering, beat_cycles);
  }
  return clustering->starts_s ? group_by_starts(task, found, clustering)
                              : group_by_gaps(task, found, clustering);
}

static void weigh(Group* group, const FbmFoundEvents* found, const FbmClustering* clustering)
{
  FbmCluster* events = &group->events;
  events->burst_count = fbm_min_u32(events->burst_count, FBM_MAX_CLUSTER_EVENTS);
  events->chirp_count = fbm_min_u32(events->chirp_count, FBM_MAX_CLUSTER_EVENTS);
  events->occurrences = FBM_MAX_OCCURRENCES; // the most bits that it can take
  group->bits = fbm_cluster_bits(events);
  float energy = 1e-12F;
  for (uint32_t e = 0; e < events->burst_count; ++e) {
    const FbmBurst* burst = &found->bursts[events->first_burst + e];
    group->bits += fbm_burst_bits(burst);
    energy += total_burst_energy(burst);
  }
  for (uint32_t e = 0; e < events->chirp_count; ++e) {
    energy += relative_chirp_energy(&found->chirps[events->first_chirp + e], clustering);
  }
  group->salience = sqrtf(energy);
}

// Takes a stratified sample of the groups, which are in order of salience. Neighbours are gathered
// until their salience reaches `stratum`, and the middle one stands for them all. So every strong
// group is kept, and the rate of weak ones too. Returns whether the sample fits.
static bool sample(const Groups* groups, float stratum, const FbmModel* model, size_t max_bits)
{
  size_t bits = 0;
  FbmCluster totals = {.burst_count = model->burst_count, .chirp_count = model->chirp_count};
  size_t kept = 0;
  for (size_t first = 0, end = 0; first < groups->count; first = end, ++kept) {
    for (float sum = 0.0F; end == first || (end < groups->count && sum < stratum); ++end) {
      sum += groups->groups[end].salience;
      groups->groups[end].events.occurrences = 0;
    }
    // Of two in the middle, the stronger and the weaker take turns.
    Group* middle = &groups->groups[(first + end - kept % 2) / 2];
    middle->events.occurrences = (uint32_t)(end - first);
    bits += middle->bits;
    totals.burst_count += middle->events.burst_count;
    totals.chirp_count += middle->events.chirp_count;
  }
  return bits <= max_bits && kept <= FBM_MAX_CLUSTERS && totals.burst_count <= FBM_MAX_BURSTS &&
         totals.chirp_count <= FBM_MAX_CHIRPS;
}

// Returns whether any sample fits.
static bool take_largest_sample(FbmTask* task, const Groups* groups, const FbmModel* model,
                                size_t max_bits)
{
  float fine = 1e-7F;
  float coarse = 1e7F;
  for (uint32_t i = 0; i < 24; ++i) {
    fbm_task_check(task);
    const float between = sqrtf(fine * coarse);
    *(sample(groups, between, model, max_bits) ? &coarse : &fine) = between;
  }
  return sample(groups, coarse, model, max_bits);
}

static void store(const Group* group, const FbmFoundEvents* found, FbmModel* model,
                  FbmPopulation* population)
{
  FbmCluster* cluster = &population->clusters[population->cluster_count++];
  *cluster = group->events;
  cluster->first_burst = model->burst_count;
  cluster->first_chirp = model->chirp_count;
  for (uint32_t e = 0; e < cluster->burst_count; ++e) {
    model->bursts[model->burst_count] = found->bursts[group->events.first_burst + e];
    model->bursts[model->burst_count++].offset_s -= group->start_s;
  }
  for (uint32_t e = 0; e < cluster->chirp_count; ++e) {
    model->chirps[model->chirp_count] = found->chirps[group->events.first_chirp + e];
    model->chirps[model->chirp_count++].offset_s -= group->start_s;
  }
}

void fbm_clusters_store(FbmTask* task, FbmFoundEvents* found, const FbmClustering* clustering,
                        FbmModel* model, FbmPopulation* population)
{
  population->period_s = (float)clustering->seconds;
  if (found->burst_count + found->chirp_count == 0) {
    return;
  }
  const FbmTaskBlock* mark = task->blocks;
  qsort(found->bursts, found->burst_count, sizeof(FbmBurst), bursts_by_time);
  qsort(found->chirps, found->chirp_count, sizeof(FbmChirp), chirps_by_time);
  population->beat_cycles =
      clustering->beat ? (uint32_t)ceil(SHORTEST_BEAT_S * clustering->beat->hz) : 0;
  Groups groups = find_groups(task, found, clustering, population->beat_cycles);
  for (size_t i = 0; i < groups.count; ++i) {
    fbm_task_check(task);
    weigh(&groups.groups[i], found, clustering);
  }
  qsort(groups.groups, groups.count, sizeof(Group), groups_by_salience);

  // With more groups than the model can count, keep every `stride`th and shorten the period to
  // match, so that the rate of events stays the same.
  const size_t stride = groups.count / FBM_MAX_OCCURRENCES + 1;
  groups.count /= stride;
  for (size_t i = 0; i < groups.count; ++i) {
    groups.groups[i] = groups.groups[i * stride + stride / 2];
  }
  population->period_s =
      (float)(clustering->beat
                  ? (double)(groups.count * population->beat_cycles) / clustering->beat->hz
                  : clustering->seconds / (double)stride);
  if (take_largest_sample(task, &groups, model, clustering->max_bits)) {
    for (size_t i = 0; i < groups.count; ++i) {
      if (groups.groups[i].events.occurrences > 0) {
        store(&groups.groups[i], found, model, population);
      }
    }
  }
  fbm_task_release(task, mark);
}
