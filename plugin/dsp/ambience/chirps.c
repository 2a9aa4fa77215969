#include "dsp/ambience/chirps.h"

#include "dsp/ambience/headroom.h"
#include "dsp/ambience/sine_kernels.h"

enum {
  MAX_SOUNDING = 96 // bounds the work of a step
};

// Sets the phase and its increment. The glide is a straight line, which goes on for twice the time
// that it was measured over, and then the pitch stays. Returns false if the chirp would alias.
static bool set_phase(FbmChirpSegment* segment, const FbmAmbienceContext* context,
                      const FbmChirp* chirp, const FbmEventVoice* voice)
{
  const double age = (double)segment->age;
  const double first = (double)(chirp->hz * voice->pitch) / context->rate_hz; // cycles a frame
  const double measured =
      (double)(chirp->rise_s + chirp->hold_s + chirp->decay_s) * context->rate_hz;
  const double steps =
      ceil((measured + 2.0 * (double)chirp->decay_s * context->rate_hz) / context->step_frames);
  const double offset = (double)((uint64_t)voice->start_frame % context->step_frames);
  const double glide_end = (steps + 1.0) * context->step_frames - offset; // between two steps
  const double slope =
      fbm_clamp((double)chirp->glide / measured, -0.7 / glide_end, 2.0 / glide_end);
  const double glided = fmin(age, glide_end);
  segment->phase =
      fbm_phase_bits(first * (age + slope * glided * (age - 0.5 * glided))) + (uint32_t)voice->key;
  segment->increment = fbm_phase_bits(first * (1.0 + slope * glided));
  segment->bend = age < glide_end ? (float)(0.5 * first * slope) : 0.0F;
  return first * fmax(1.0, 1.0 + slope * glide_end) < 0.47;
}

// The right channel's phase differs from the left's at random, about the angle of the coherence,
// and the more so the less coherent they are.
static void set_gains(FbmChirpSegment* segment, const FbmAmbienceContext* context,
                      const FbmPlayedSpectrum* spectrum, const FbmEventVoice* voice, uint32_t band,
                      float amplitude)
{
  for (uint32_t c = 0; c < context->channels; ++c) {
    float re = 1.0F;
    float im = 0.0F;
    if (c > 0) {
      re = spectrum->coherence[0][band];
      im = spectrum->coherence[1][band];
      const float own = sqrtf(1.5F * fabsf(1.0F - re * re - im * im));
      re += own * fbm_random_signed(~voice->key, 2 * c);
      im += own * fbm_random_signed(~voice->key, 2 * c + 1);
    }
    const float gain = amplitude * voice->gains[c] / sqrtf(re * re + im * im + 1e-12F);
    segment->cosine_gains[c] = gain * re;
    segment->sine_gains[c] = -gain * im;
  }
}

void fbm_chirps_add(const FbmAmbienceContext* context, const FbmPlayedSpectrum* spectrum,
                    const FbmLevels* levels, int64_t step, float* const* out)
{
  const FbmEventVoices* voices = &levels->events.chirps;
  const int64_t frame = step * context->step_frames;
  const float rate_hz = (float)context->rate_hz;
  uint32_t sounding = 0;
  for (uint32_t i = 0; i < voices->count && sounding < MAX_SOUNDING; ++i) {
    const FbmEventVoice* voice = &voices->voices[i];
    if (frame + context->step_frames <= voice->start_frame || frame >= voice->end_frame) {
      continue;
    }
    const FbmChirp* chirp = &context->model->chirps[voice->index];
    const uint32_t slot = fbm_step_slot(step);
    const float headroom_gain = fbm_headroom_chirp_gain(&context->model->headroom, chirp,
                                                        levels->following[slot][chirp->band] *
                                                            voice->power * voice->loudest_channel);
    const float power = levels->event_power[slot][chirp->band] * voice->power * headroom_gain;
    FbmChirpSegment segment = {
        .age = (float)(frame - voice->start_frame),
        .rise_frames = chirp->rise_s * rate_hz,
        .hold_end_frames = (chirp->rise_s + chirp->hold_s) * rate_hz,
        .decay = -0.5F * (float)M_LOG2E / (chirp->decay_s * rate_hz),
    };
    if (power > 0.0F && set_phase(&segment, context, chirp, voice)) {
      set_gains(&segment, context, spectrum, voice, chirp->band,
                chirp->amplitude * sqrtf(power) * fbm_played_spectrum_gain(spectrum, chirp->hz));
      fbm_sine_kernels(context->isa)
          ->add_chirp(out, context->channels, &segment, context->step_frames);
      ++sounding;
    }
  }
}
