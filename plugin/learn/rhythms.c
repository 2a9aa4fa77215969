#include "learn/rhythms.h"

#include "dsp/ambience/band_kernels.h"
#include "dsp/ambience/rhythms.h"
#include "learn/modulation_lines.h"
#include "learn/statistics.h"

#include <complex.h>

enum {
  TRACK_CYCLES = 4, // of the line, from one point of a track to the next
  POWER_ITERATIONS = 8,
  PHASES = 32,
};

typedef double complex Amplitudes[FBM_BANDS];

// Returns each band's amplitude at the line's rate, around each point of the track.
static Amplitudes* demodulate(FbmJob* job, const FbmRows* envelopes, const FbmModulationLine* line,
                              const FbmRhythmTrack* track)
{
  Amplitudes* amplitudes = FBM_JOB_NEW(job, Amplitudes, track->count);
  FbmRow mean;
  fbm_rows_mean(job, envelopes, mean);
  for (size_t t = 0; t < envelopes->count; ++t) {
    fbm_check_row(job, t);
    const double time_s = ((double)t + 0.5) / envelopes->rate_hz;
    const size_t before = (size_t)(time_s * track->rate_hz);
    const double fade = fbm_smoothstep(time_s * track->rate_hz - (double)before);
    const double complex turn = cexp(CMPLX(0.0, -2.0 * FBM_PI * line->hz * time_s));
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      const double value = (double)((envelopes->rows[t][b] - mean[b]) * line->weights[b]);
      amplitudes[before][b] += turn * (value * (1.0 - fade));
      amplitudes[before + 1][b] += turn * (value * fade);
    }
  }
  return amplitudes;
}

static double complex project(const Amplitudes amplitudes, const Amplitudes pattern)
{
  double complex sum = 0.0;
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    sum += amplitudes[b] * conj(pattern[b]);
  }
  return sum;
}

// Finds the mix of the bands in which the rhythm is strongest: their first principal component.
static void find_pattern(FbmJob* job, Amplitudes* amplitudes, size_t count, Amplitudes pattern)
{
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    pattern[b] = 1.0;
  }
  for (uint32_t iteration = 0; iteration < POWER_ITERATIONS; ++iteration) {
    fbm_job_check(job);
    Amplitudes next = {0};
    for (size_t i = 0; i < count; ++i) {
      const double complex strength = conj(project(amplitudes[i], pattern));
      for (size_t b = 0; b < FBM_BANDS; ++b) {
        next[b] += amplitudes[i][b] * strength;
      }
    }
    const double size = sqrt(creal(project(next, next))) + 1e-30;
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      pattern[b] = next[b] / size;
    }
  }
}

static FbmRhythmTrack follow(FbmJob* job, const FbmRows* envelopes, const FbmModulationLine* line)
{
  FbmRhythmTrack track = {.rate_hz = line->hz / TRACK_CYCLES};
  track.count = (size_t)((double)envelopes->count / envelopes->rate_hz * track.rate_hz) + 2;
  track.ahead = FBM_JOB_NEW(job, double, track.count);
  const FbmJobBlock* mark = job->blocks;
  Amplitudes* amplitudes = demodulate(job, envelopes, line, &track);
  Amplitudes pattern;
  find_pattern(job, amplitudes, track.count, pattern);

  // The mean turn from point to point corrects the rate, and how far turns differ gives the waver.
  double complex turns = 0.0;
  double sizes = 1e-30;
  double complex last = project(amplitudes[0], pattern);
  for (size_t i = 1; i < track.count; ++i) {
    const double complex next = project(amplitudes[i], pattern);
    const double complex turn = next * conj(last);
    track.ahead[i] = track.ahead[i - 1] + carg(turn) / (2.0 * FBM_PI * line->harmonic);
    turns += turn;
    sizes += cabs(turn);
    last = next;
  }
  const double drift = carg(turns) / (2.0 * FBM_PI * line->harmonic);
  for (size_t i = 0; i < track.count; ++i) {
    track.ahead[i] -= drift * (double)i;
  }
  track.hz = line->hz / line->harmonic + drift * track.rate_hz;
  const double turn_deviation = sqrt(-2.0 * log(fmax(cabs(turns) / sizes, 0.01))) / (2.0 * FBM_PI);
  track.waver = turn_deviation / TRACK_CYCLES * FBM_WAVER_CYCLES /
                sqrt(FBM_SPLINE_SLOPE_POWER / FBM_SPLINE_POWER);
  fbm_job_release(job, mark);
  return track;
}

static FbmRows compress(FbmJob* job, const FbmBandPowers* powers)
{
  const FbmRows envelopes = fbm_rows_new(job, powers->both.count, powers->both.rate_hz);
  const FbmBandKernels* kernels = fbm_band_kernels(job->isa);
  for (size_t t = 0; t < envelopes.count; ++t) {
    fbm_check_row(job, t);
    float* row = envelopes.rows[t];
    memcpy(row, powers->both.rows[t], sizeof(FbmRow));
    kernels->log2(row, FBM_BANDS);
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      row[b] *= powers->looks[b] > 0.0F ? FBM_COMPRESSION : 0.0F;
    }
    kernels->exp2(row, FBM_BANDS);
  }
  return envelopes;
}

uint32_t fbm_rhythms_find(FbmJob* job, const FbmBandPowers* powers,
                          FbmRhythmTrack tracks[FBM_MAX_RHYTHMS])
{
  const FbmRows envelopes = compress(job, powers);
  double known_hz[FBM_MAX_RHYTHMS];
  FbmModulationLine line;
  uint32_t count = 0;
  for (;
       count < FBM_MAX_RHYTHMS && fbm_modulation_line_find(job, &envelopes, known_hz, count, &line);
       ++count) {
    tracks[count] = follow(job, &envelopes, &line);
    known_hz[count] = tracks[count].hz;
  }
  return count;
}

double fbm_rhythm_track_cycles(const FbmRhythmTrack* track, double time_s)
{
  const double place = fbm_clamp(time_s * track->rate_hz, 0.0, (double)track->count - 1.001);
  const double* ahead = track->ahead + (size_t)place;
  return track->hz * time_s + ahead[0] + (ahead[1] - ahead[0]) * (place - floor(place));
}

// The mean amplitude at each phase, for the even and the odd cycles apart.
typedef struct {
  FbmRow sums[2][PHASES];
  float counts[2][PHASES];
} Fold;

static double complex harmonic_of(const Fold* fold, uint32_t half, uint32_t band, uint32_t harmonic)
{
  double total = 1e-20;
  double count = 1e-20;
  for (uint32_t p = 0; p < PHASES; ++p) {
    total += (double)fold->sums[half][p][band];
    count += (double)fold->counts[half][p];
  }
  double complex sum = 0.0;
  for (uint32_t p = 0; p < PHASES; ++p) {
    const double amplitude = fold->counts[half][p] > 0.0F
                                 ? (double)(fold->sums[half][p][band] / fold->counts[half][p])
                                 : total / count;
    sum += 2.0 * log2(amplitude) * cexp(CMPLX(0.0, 2.0 * FBM_PI * harmonic * (p + 0.5) / PHASES));
  }
  return sum * (2.0 / PHASES);
}

static double cycles_at_row(const FbmRhythmTrack* track, const FbmRows* rows, size_t row)
{
  return fbm_rhythm_track_cycles(track, ((double)row + 0.5) / rows->rate_hz);
}

static void divide_out(FbmJob* job, const FbmRhythmTrack* track, const FbmRows* power,
                       const FbmRhythm* rhythm)
{
  const FbmBandKernels* kernels = fbm_band_kernels(job->isa);
  FbmRow gains[PHASES];
  FbmRow mean = {0};
  for (uint32_t p = 0; p < PHASES; ++p) {
    float weights[2 * FBM_RHYTHM_HARMONICS];
    for (uint32_t h = 0; h < FBM_RHYTHM_HARMONICS; ++h) {
      weights[2 * h] = (float)cos(2.0 * FBM_PI * (h + 1) * (p + 0.5) / PHASES);
      weights[2 * h + 1] = (float)sin(2.0 * FBM_PI * (h + 1) * (p + 0.5) / PHASES);
    }
    kernels->weighted_sum(gains[p], rhythm->series[0], weights, 2 * FBM_RHYTHM_HARMONICS);
    kernels->exp2(gains[p], FBM_BANDS);
    kernels->add_scaled(mean, gains[p], 1.0F / PHASES);
  }
  for (size_t t = 0; t < power->count; ++t) {
    fbm_check_row(job, t);
    const float* gain =
        gains[(uint64_t)(int64_t)floor(cycles_at_row(track, power, t) * PHASES) % PHASES];
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      power->rows[t][b] *= mean[b] / gain[b];
    }
  }
}

void fbm_rhythm_extract(FbmJob* job, const FbmRhythmTrack* track, const FbmRows* power,
                        FbmRhythm* rhythm)
{
  Fold fold = {0};
  for (size_t t = 0; t < power->count; ++t) {
    fbm_check_row(job, t);
    const uint64_t place = (uint64_t)(int64_t)floor(cycles_at_row(track, power, t) * PHASES);
    const size_t half = place / PHASES % 2;
    fold.counts[half][place % PHASES] += 1.0F;
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      fold.sums[half][place % PHASES][b] += sqrtf(power->rows[t][b]);
    }
  }
  rhythm->hz = (float)track->hz;
  rhythm->waver = (float)track->waver;
  for (uint32_t h = 0; h < FBM_RHYTHM_HARMONICS; ++h) {
    for (uint32_t b = 0; b < FBM_BANDS; ++b) {
      // What the two halves do not share is chance, and is taken off.
      const double complex even = harmonic_of(&fold, 0, b, h + 1);
      const double complex odd = harmonic_of(&fold, 1, b, h + 1);
      const double complex mean = 0.5 * (even + odd);
      const double kept = sqrt(fmax(creal(even * conj(odd)), 0.0)) / (cabs(mean) + 1e-20);
      rhythm->series[2 * h][b] = (float)fbm_clamp(kept * creal(mean), -3.9, 3.9);
      rhythm->series[2 * h + 1][b] = (float)fbm_clamp(kept * cimag(mean), -3.9, 3.9);
    }
  }
  divide_out(job, track, power, rhythm);
}
