#include "dsp/ambience/sine_kernels.h"

#include "dsp/simd/exponential.h"
#include "dsp/simd/sine.h"

static void add_tone(float* out, const FbmToneSegment* segment, uint32_t frames)
{
  const FbmToneSegment tone = *segment;
  FbmBits phase = tone.phase + fbm_bits_count(0) * tone.increment;
  FbmVec frame = fbm_vec_count(0);
  for (size_t n = 0; n < frames; n += FBM_VEC_WIDTH) {
    fbm_vec_add_to(out + n, fbm_vec_cosine(phase) * (tone.gain + frame * tone.gain_step));
    phase += FBM_VEC_WIDTH * tone.increment;
    frame += (float)FBM_VEC_WIDTH;
  }
}

static void add_chirp(float* const* out, uint32_t channels, const FbmChirpSegment* segment,
                      uint32_t frames)
{
  const FbmChirpSegment chirp = *segment;
  const float rise_rate = 1.0F / chirp.rise_frames;
  FbmBits straight = chirp.phase + fbm_bits_count(0) * chirp.increment;
  FbmVec frame = fbm_vec_count(0);
  for (size_t n = 0; n < frames; n += FBM_VEC_WIDTH) {
    const FbmVec age = frame + chirp.age;
    const FbmVec risen = fbm_vec_min(fbm_vec_positive(age) * rise_rate, fbm_vec_splat(1.0F));
    const FbmVec envelope =
        risen * risen * (3.0F - 2.0F * risen) *
        fbm_vec_exp2(fbm_vec_positive(age - chirp.hold_end_frames) * chirp.decay);
    // Units of 2^-20 cycle keep the whole cycles from overflowing. The shift then drops them.
    const FbmInts bend = fbm_vec_truncate(frame * frame * (chirp.bend * 0x1p20F));
    const FbmBits phase = straight + ((FbmBits)bend << 12U);
    const FbmVec cosine = envelope * fbm_vec_cosine(phase);
    const FbmVec sine = envelope * fbm_vec_sine(phase);
    for (size_t c = 0; c < channels; ++c) {
      fbm_vec_add_to(out[c] + n, cosine * chirp.cosine_gains[c] + sine * chirp.sine_gains[c]);
    }
    straight += FBM_VEC_WIDTH * chirp.increment;
    frame += (float)FBM_VEC_WIDTH;
  }
}

const FbmSineKernels FBM_KERNELS(fbm_sine_kernels) = {add_tone, add_chirp};
