#include "support/demodulator.h"

#include <complex.h>

enum {
  BLOCK = 4096
};

typedef struct {
  double complex turn; // in a frame
  double complex phasor;
} Tone;

static void feed(FbmInstance* instance, size_t frame, const void* data)
{
  const Tone* tone = data;
  double complex phasor = tone->phasor * cpow(tone->turn, (double)frame);
  float* left = fbm_instance_signal(instance, true, 0);
  float* right = fbm_instance_signal(instance, true, 1);
  for (size_t n = 0; n < BLOCK; ++n) {
    left[n] = right[n] = (float)creal(phasor);
    phasor *= tone->turn;
  }
}

static Recording play(FbmInstance* instance, Tone tone, size_t frames)
{
  fbm_instance_restart(instance);
  return test_host_record(
      instance,
      (Take){.frames = frames, .script = feed, .script_period = BLOCK, .script_data = &tone});
}

Demodulated demodulate(FbmInstance* instance, double rate_hz, double tone_hz, double seconds)
{
  const size_t skipped = (size_t)(0.1 * rate_hz);
  const size_t frames = (size_t)(seconds * rate_hz);
  const double radians = 2.0 * FBM_PI * tone_hz / rate_hz;
  const double complex turn = cexp(CMPLX(0.0, radians));
  Demodulated measured = {
      play(instance, (Tone){turn, DEMODULATOR_AMPLITUDE}, skipped + frames + 1),
      play(instance, (Tone){turn, CMPLX(0.0, -DEMODULATOR_AMPLITUDE)}, skipped + frames + 1)};
  for (uint32_t c = 0; c < 2; ++c) {
    float* real = measured.gain.channels[c];
    float* imaginary = measured.cents.channels[c];
    for (size_t n = 0; n < frames; ++n) {
      const double complex now = CMPLX(real[skipped + n], imaginary[skipped + n]);
      const double complex next = CMPLX(real[skipped + n + 1], imaginary[skipped + n + 1]);
      real[n] = (float)(cabs(now) / DEMODULATOR_AMPLITUDE);
      imaginary[n] = (float)(1200.0 * log2(carg(next * conj(now)) / radians));
    }
  }
  measured.gain.frames = measured.cents.frames = frames;
  return measured;
}

void demodulated_free(Demodulated* measured)
{
  recording_free(&measured->gain);
  recording_free(&measured->cents);
}
