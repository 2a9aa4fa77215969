#include "learn/flutter.h"

#include "dsp/ambience/model.h"
#include "learn/complex_numbers.h"
#include "learn/modulation_lines.h"

enum {
  TRACK_CYCLES = 4, // of the line, from one point of a track to the next
  POWER_ITERATIONS = 8,
};

typedef double complex Amplitudes[FBM_BANDS];

// Returns each band's amplitude at the line's rate, around each point of the track.
static Amplitudes* demodulate(FbmTask* task, const FbmRows* envelopes,
                              const FbmModulationLine* line, const FbmRhythmTrack* track)
{
  Amplitudes* amplitudes = FBM_TASK_NEW(task, Amplitudes, track->count);
  FbmRow mean;
  fbm_rows_mean(task, envelopes, mean);
  for (size_t t = 0; t < envelopes->count; ++t) {
    fbm_task_check_at(task, t);
    const double time_s = ((double)t + 0.5) / envelopes->rate_hz;
    const size_t before = (size_t)(time_s * track->rate_hz);
    const double fade = fbm_smoothstep(time_s * track->rate_hz - (double)before);
    const double complex phasor = cexp(CMPLX(0.0, -2.0 * FBM_PI * line->hz * time_s));
    for (size_t b = 0; b < FBM_BANDS; ++b) {
      const double value = (double)((envelopes->rows[t][b] - mean[b]) * line->weights[b]);
      amplitudes[before][b] += phasor * (value * (1.0 - fade));
      amplitudes[before + 1][b] += phasor * (value * fade);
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
static void find_pattern(FbmTask* task, Amplitudes* amplitudes, size_t count, Amplitudes pattern)
{
  for (size_t b = 0; b < FBM_BANDS; ++b) {
    pattern[b] = 1.0;
  }
  for (uint32_t iteration = 0; iteration < POWER_ITERATIONS; ++iteration) {
    fbm_task_check(task);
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

static FbmRhythmTrack follow(FbmTask* task, const FbmRows* envelopes, const FbmModulationLine* line)
{
  FbmRhythmTrack track = {.rate_hz = line->hz / TRACK_CYCLES};
  track.count = (size_t)((double)envelopes->count / envelopes->rate_hz * track.rate_hz) + 2;
  track.ahead = FBM_TASK_NEW(task, double, track.count);
  const FbmTaskBlock* mark = task->blocks;
  Amplitudes* amplitudes = demodulate(task, envelopes, line, &track);
  Amplitudes pattern;
  find_pattern(task, amplitudes, track.count, pattern);

  // The mean phase step from point to point corrects the rate, and the steps' circular deviation
  // gives `rate_deviation`.
  double complex phasor_sum = 0.0;
  double magnitude_sum = 1e-30;
  double complex last = project(amplitudes[0], pattern);
  for (size_t i = 1; i < track.count; ++i) {
    const double complex next = project(amplitudes[i], pattern);
    const double complex phasor = next * conj(last);
    track.ahead[i] = track.ahead[i - 1] + carg(phasor) / (2.0 * FBM_PI * line->harmonic);
    phasor_sum += phasor;
    magnitude_sum += cabs(phasor);
    last = next;
  }
  const double drift = carg(phasor_sum) / (2.0 * FBM_PI * line->harmonic);
  for (size_t i = 0; i < track.count; ++i) {
    track.ahead[i] -= drift * (double)i;
  }
  track.hz = line->hz / line->harmonic + drift * track.rate_hz;
  const double phase_deviation =
      sqrt(-2.0 * log(fmax(cabs(phasor_sum) / magnitude_sum, 0.01))) / (2.0 * FBM_PI);
  track.rate_deviation = phase_deviation / TRACK_CYCLES;
  fbm_task_release(task, mark);
  return track;
}

bool fbm_flutter_find(FbmTask* task, const FbmRows* envelopes, const FbmRhythmTrack* known,
                      size_t known_count, FbmRhythmTrack* track)
{
  double known_hz[FBM_MAX_RHYTHMS];
  for (size_t i = 0; i < known_count; ++i) {
    known_hz[i] = known[i].hz;
  }
  FbmModulationLine line;
  if (!fbm_modulation_line_find(task, envelopes, known_hz, known_count, &line)) {
    return false;
  }
  *track = follow(task, envelopes, &line);
  return true;
}
