#include "learn/chirps.h"

#include "learn/quantile.h"
#include "learn/stft.h"

#define HIGHEST_HZ 16000.0
#define HANN_DEVIATION 0.1414 // of the square of a Hann window, over its length

// A peak must be this many times the median rise of the bins around it.
#define OVER_RISE 13.0F

// Steady noise has a few peaks by chance, but none this many times its background. A batch of FFT
// frames without one has no chirps.
#define BEYOND_CHANCE 22.0F

// The background leaves out what is over this many times itself. That lowers the mean of steady
// noise a little, which the second factor undoes.
#define BACKGROUND_CAP 2.5F
#define CAP_LOSS 1.07F

enum {
  OVERLAP = 4,
  LOBE = 2,       // bins on each side that a sinusoid's peak covers
  NEIGHBOURS = 4, // bins on each side, beyond those, that it must stand above
  MAX_REACH = 32, // FFT frames on each side of a ridge's peak
  AROUND = 41,    // bins, of which the median tells whether a whole region has risen
  EDGE = LOBE + NEIGHBOURS + 1,
};

typedef struct {
  uint32_t size;
  uint32_t fft_frames; // in a batch, whose quiet moments are the background
  double shortest_s;   // a ridge with a smaller deviation in time is left to the smaller sizes
  float over_background;
  float over_neighbours;
} Scale;

// Long FFT frames resolve the harmonics of a horn or a voice, medium ones a drip, and short ones
// the single pulses of a cricket.
static const Scale scales[] = {
    {.size = 4096,
     .fft_frames = 512,
     .shortest_s = 0.035,
     .over_background = 12,
     .over_neighbours = 12},
    {.size = 1024, .fft_frames = 1024, .over_background = 12, .over_neighbours = 10},
    {.size = 256, .fft_frames = 4096, .over_background = 10, .over_neighbours = 10},
};

typedef struct {
  float strength;
  uint32_t fft_frame;
  uint32_t bin;
} Candidate;

typedef struct {
  Scale scale;
  FbmStft stft;
  uint32_t hop;
  uint32_t bins;
  uint32_t fft_frames;
  ptrdiff_t start; // of the first FFT frame, in the audio
  FbmSpectra* spectra;
  float* power;      // of both channels, by FFT frame and then bin
  float* removed;    // the share of each value that chirps have taken
  float* background; // by bin
  Candidate* candidates;
} Spectrogram;

typedef struct {
  uint32_t first; // in FFT frames
  uint32_t end;
  uint32_t bins[2 * MAX_REACH + 1];
} Ridge;

static size_t at(const Spectrogram* s, uint32_t fft_frame, uint32_t bin)
{
  return (size_t)fft_frame * s->stft.bins + bin;
}

static void analyse(FbmTask* task, Spectrogram* s, const FbmAudio* audio)
{
  for (uint32_t f = 0; f < s->fft_frames; ++f) {
    fbm_task_check(task);
    fbm_stft_analyse(&s->stft, audio, s->start + (ptrdiff_t)f * s->hop, &s->spectra[f]);
    for (uint32_t k = 0; k < s->bins; ++k) {
      s->power[at(s, f, k)] =
          fbm_bin_square(&s->spectra[f], 0, k) + fbm_bin_square(&s->spectra[f], 1, k) + 1e-15F;
    }
  }
  memset(s->removed, 0, at(s, s->fft_frames, 0) * sizeof(float));
  // The mean, with the loud moments held down to a multiple of the last pass's result.
  for (uint32_t pass = 0; pass < 4; ++pass) {
    fbm_task_check(task);
    float* sums = s->background + s->stft.bins;
    memset(sums, 0, s->bins * sizeof(float));
    for (uint32_t f = 0; f < s->fft_frames; ++f) {
      const float* power = s->power + at(s, f, 0);
      for (uint32_t k = 0; k < s->bins; ++k) {
        const float most = pass == 0 ? power[k] : BACKGROUND_CAP * s->background[k];
        sums[k] += power[k] < most ? power[k] : most;
      }
    }
    for (uint32_t k = 0; k < s->bins; ++k) {
      s->background[k] = CAP_LOSS * sums[k] / (float)s->fft_frames;
    }
  }
}

// The level beside a bin in its FFT frame: that of the louder side, so that a slope makes no peak.
static float beside(const float* power, uint32_t bin)
{
  float below = 0.0F;
  float above = 0.0F;
  for (uint32_t i = LOBE + 1; i <= LOBE + NEIGHBOURS; ++i) {
    below += power[bin - i];
    above += power[bin + i];
  }
  return (0.75F * fmaxf(below, above) + 0.25F * fminf(below, above)) / NEIGHBOURS;
}

// The median of how far the bins around one are above their background. In a gust or a wave all
// are, and a few of them would then seem to be peaks by chance.
static float rise_around(const Spectrogram* s, const float* power, uint32_t bin)
{
  const uint32_t first = fbm_min_u32(bin > AROUND / 2 ? bin - AROUND / 2 : 1, s->bins - AROUND);
  float ratios[AROUND];
  for (uint32_t i = 0; i < AROUND; ++i) {
    ratios[i] = power[first + i] / s->background[first + i];
  }
  return fbm_quantile(ratios, AROUND, 0.5);
}

static int by_strength(const void* a, const void* b)
{
  const Candidate* first = a;
  const Candidate* second = b;
  if (first->strength != second->strength) {
    return first->strength > second->strength ? -1 : 1;
  }
  return first->fft_frame != second->fft_frame
             ? (first->fft_frame < second->fft_frame ? -1 : 1)
             : (first->bin > second->bin) - (first->bin < second->bin);
}

static size_t find_candidates(const Spectrogram* s)
{
  size_t count = 0;
  bool any_is_sure = false;
  for (uint32_t f = 0; f < s->fft_frames; ++f) {
    const float* power = s->power + at(s, f, 0);
    for (uint32_t k = EDGE; k + EDGE < s->bins; ++k) {
      if (power[k] > s->scale.over_background * s->background[k] && power[k] > power[k - 1] &&
          power[k] >= power[k + 1] && power[k] > s->scale.over_neighbours * beside(power, k) &&
          power[k] > OVER_RISE * rise_around(s, power, k) * s->background[k]) {
        s->candidates[count++] = (Candidate){power[k], f, k};
        any_is_sure |= power[k] > BEYOND_CHANCE * s->background[k];
      }
    }
  }
  qsort(s->candidates, count, sizeof(Candidate), by_strength);
  return any_is_sure ? count : 0;
}

// Follows a ridge from its peak in one direction, and returns how many hops it goes on for. It
// ends in the background, at another chirp, or in the dip before a new one.
static uint32_t follow(const Spectrogram* s, const Candidate* peak, int32_t direction,
                       uint32_t* bins)
{
  uint32_t bin = peak->bin;
  float last = peak->strength;
  uint32_t count = 0;
  for (; count < MAX_REACH; ++count) {
    const uint32_t fft_frame = peak->fft_frame + (uint32_t)(direction * (int32_t)(count + 1));
    if (fft_frame >= s->fft_frames) {
      break;
    }
    const float* power = s->power + at(s, fft_frame, 0);
    const uint32_t higher = power[bin + 1] > power[bin - 1] ? bin + 1 : bin - 1;
    bin = power[higher] > power[bin] && higher >= EDGE && higher + EDGE < s->bins ? higher : bin;
    const bool rises_again = power[bin] > 1.2F * last && last < 0.4F * peak->strength;
    if (power[bin] < 2.0F * s->background[bin] || power[bin] < 0.003F * peak->strength ||
        rises_again || s->removed[at(s, fft_frame, bin)] > 0.0F) {
      break;
    }
    bins[direction * (int32_t)(count + 1)] = bin;
    last = power[bin];
  }
  return count;
}

static Ridge trace(const Spectrogram* s, const Candidate* peak)
{
  uint32_t bins[2 * MAX_REACH + 1];
  bins[MAX_REACH] = peak->bin;
  const uint32_t before = follow(s, peak, -1, bins + MAX_REACH);
  const uint32_t after = follow(s, peak, 1, bins + MAX_REACH);
  Ridge ridge = {peak->fft_frame - before, peak->fft_frame + after + 1, {0}};
  memcpy(ridge.bins, bins + MAX_REACH - before, (before + after + 1) * sizeof(uint32_t));
  return ridge;
}

// Returns the share of a bin's power that belongs to the ridge through `middle`. The rest is noise:
// the background, or most of the level beside the ridge in this FFT frame if that is higher.
static float taken_share(const Spectrogram* s, uint32_t fft_frame, uint32_t middle, uint32_t bin)
{
  const float* power = s->power + at(s, fft_frame, 0);
  const float under = fmaxf(s->background[bin], 0.7F * beside(power, middle));
  return s->removed[at(s, fft_frame, bin)] > 0.0F ? 0.0F : fmaxf(1.0F - under / power[bin], 0.0F);
}

// Sums over a ridge, weighted by energy, with times in hops from its start and frequencies in bins.
typedef struct {
  double energy;
  double right;
  double time[3]; // to the first, second and third powers
  double bin;
  double bin_time;
} Moments;

static Moments take_moments(const Spectrogram* s, const Ridge* ridge)
{
  Moments sums = {.energy = 1e-30};
  for (uint32_t f = ridge->first; f < ridge->end; ++f) {
    const uint32_t middle = ridge->bins[f - ridge->first];
    const double t = f - ridge->first;
    for (uint32_t k = middle - LOBE; k <= middle + LOBE; ++k) {
      const float share = taken_share(s, f, middle, k);
      const double energy = (double)(share * s->power[at(s, f, k)]);
      sums.energy += energy;
      sums.right += (double)(share * fbm_bin_square(&s->spectra[f], 1, k));
      sums.time[0] += energy * t;
      sums.time[1] += energy * t * t;
      sums.time[2] += energy * t * t * t;
      sums.bin += energy * k;
      sums.bin_time += energy * k * t;
    }
  }
  return sums;
}

// Gives the chirp the ridge's energy, and its mean, variance and skew in time, less the window's
// own. Returns its deviation in time.
static double describe(const Spectrogram* s, const Ridge* ridge, uint32_t channels, FbmChirp* chirp)
{
  const Moments sums = take_moments(s, ridge);
  const double hop_s = (double)s->hop / FBM_LEARN_RATE;
  const double mean = sums.time[0] / sums.energy;
  const double spread = sums.time[1] / sums.energy - mean * mean;
  const double third = sums.time[2] / sums.energy - 3.0 * mean * spread - mean * mean * mean;
  const double window = HANN_DEVIATION * OVERLAP;
  const double variance = fmax(spread - window * window, 0.3 * window * window);
  // An exponential decay has a third moment of twice its time cubed, and the rest is a plateau.
  const double decay = fbm_clamp(cbrt(0.5 * third), 0.45 * sqrt(variance), 0.98 * sqrt(variance));
  const double plateau = sqrt(12.0 * (variance - decay * decay));
  const double rise = fmin(0.7 * plateau, 0.05 / hop_s);
  const double hold = plateau - (13.0 / 35.0) * rise;
  const double lead = 0.63 * rise + 0.5 * plateau + decay * decay / (decay + 0.5 * plateau);
  const double bin = sums.bin / sums.energy;
  const double slope = (sums.bin_time / sums.energy - bin * mean) / variance; // bins a hop
  const double glide = fbm_clamp(slope * (rise + hold + decay) / bin, -0.4, 0.5);
  const double centre_s = ((double)s->start + 0.5 * s->scale.size) / FBM_LEARN_RATE;
  *chirp = (FbmChirp){
      .offset_s = (float)fmax(centre_s + (ridge->first + mean - lead) * hop_s, 0.0),
      .hz = (float)(bin * s->stft.bin_hz / (1.0 + glide * lead / (rise + hold + decay))),
      .glide = (float)glide,
      .rise_s = (float)(rise * hop_s),
      .hold_s = (float)(hold * hop_s),
      .decay_s = (float)(decay * hop_s),
      .pan = channels == 2 ? (float)(2.0 * sums.right / sums.energy - 1.0) : 0.0F,
  };
  const double energy = sums.energy * (double)s->stft.power_scale * hop_s / channels;
  chirp->amplitude = (float)sqrt(2.0 * energy / (double)fbm_chirp_effective_s(chirp));
  return sqrt(variance) * hop_s;
}

static void claim(const Spectrogram* s, const Ridge* ridge)
{
  for (uint32_t f = ridge->first; f < ridge->end; ++f) {
    const uint32_t middle = ridge->bins[f - ridge->first];
    for (uint32_t k = middle - LOBE; k <= middle + LOBE; ++k) {
      s->removed[at(s, f, k)] += 1.0F - sqrtf(1.0F - taken_share(s, f, middle, k));
    }
  }
}

static void subtract_claimed(FbmTask* task, Spectrogram* s, const FbmAudio* audio)
{
  for (uint32_t f = 0; f < s->fft_frames; ++f) {
    const float* removed = s->removed + at(s, f, 0);
    bool any = false;
    for (uint32_t k = 0; k < s->bins; ++k) {
      any |= removed[k] > 0.0F;
    }
    for (uint32_t c = 0; any && c < 2; ++c) {
      const FbmComplexArray x = s->spectra[f].channels[c];
      for (uint32_t k = 0; k < s->stft.bins; ++k) {
        x.re[k] *= -removed[k];
        x.im[k] *= -removed[k];
      }
    }
    if (any) {
      fbm_task_check(task);
      fbm_stft_add(&s->stft, &s->spectra[f], s->hop, audio, s->start + (ptrdiff_t)f * s->hop);
    }
  }
}

static void extract_batch(FbmTask* task, Spectrogram* s, const FbmAudio* audio,
                          FbmFoundEvents* found)
{
  analyse(task, s, audio);
  const size_t count = find_candidates(s);
  for (size_t i = 0; i < count && found->chirp_count < found->capacity; ++i) {
    fbm_task_check_at(task, i);
    const Candidate* peak = &s->candidates[i];
    if (s->removed[at(s, peak->fft_frame, peak->bin)] > 0.0F) {
      continue;
    }
    const Ridge ridge = trace(s, peak);
    if (describe(s, &ridge, audio->channel_count, &found->chirps[found->chirp_count]) >=
        s->scale.shortest_s) {
      claim(s, &ridge);
      ++found->chirp_count;
    }
  }
  subtract_claimed(task, s, audio);
}

static void extract_at(FbmTask* task, const FbmAudio* audio, Scale scale, FbmFoundEvents* found)
{
  const FbmTaskBlock* mark = task->blocks;
  Spectrogram s = {.scale = scale, .stft = fbm_stft_new(task, scale.size, FBM_WINDOW_HANN)};
  const size_t values = at(&s, scale.fft_frames, 0);
  s.hop = scale.size / OVERLAP;
  s.bins = (uint32_t)(HIGHEST_HZ / s.stft.bin_hz);
  s.spectra = FBM_TASK_NEW(task, FbmSpectra, scale.fft_frames);
  s.power = FBM_TASK_NEW(task, float, values);
  s.removed = FBM_TASK_NEW(task, float, values);
  s.background = FBM_TASK_NEW(task, float, 2 * s.stft.bins);
  s.candidates = FBM_TASK_NEW(task, Candidate, values / 2);
  for (uint32_t f = 0; f < scale.fft_frames; ++f) {
    s.spectra[f] = fbm_spectra_new(task, &s.stft);
  }
  const size_t fft_frames = (audio->frames - scale.size) / s.hop + 1;
  const size_t batches = (size_t)ceil((double)fft_frames / scale.fft_frames);
  for (size_t i = 0; i < batches; ++i) {
    const size_t first = fft_frames * i / batches;
    s.start = (ptrdiff_t)(first * s.hop);
    s.fft_frames = (uint32_t)(fft_frames * (i + 1) / batches - first);
    extract_batch(task, &s, audio, found);
  }
  fbm_task_release(task, mark);
}

void fbm_chirps_extract(FbmTask* task, const FbmAudio* audio, FbmFoundEvents* found)
{
  for (size_t i = 0; i < sizeof(scales) / sizeof(scales[0]); ++i) {
    extract_at(task, audio, scales[i], found);
  }
}
