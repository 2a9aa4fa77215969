// A model of a recording: statistics only, the same at any sample rate.
//
//   power(channel, hz, time) = floor spectrum(hz) * floor(band)
//                            + moving spectrum(hz) * (bed - floor + bursts)(band, time)
//                            + chirps + tones
//   bed(band, time)          = 2^curve(cascade) * rhythms * (1 + swells)
//
// A band's power is relative: its mean over the recording is near 1. The spectra give it a level.
//
// The bed is the continuous noise, and its floor the part that is always there. Bursts and chirps
// are the events on top of it. Where clicks are too dense to be found one by one, some of the bed's
// power is given to those that were found: that is the patter.
#ifndef FBM_DSP_AMBIENCE_MODEL_H
#define FBM_DSP_AMBIENCE_MODEL_H

#include "dsp/ambience/bands.h"
#include "dsp/common.h"
#include "dsp/memory.h"
#include "dsp/random.h"

#include <stdbool.h>

enum {
  FBM_RESOLUTIONS = 3, // lengths of FFT frame, the longest first
  FBM_CASCADE_LAYERS = 12,
  FBM_SLOW_LAYERS = 6, // those that count as gusts, which events follow
  FBM_SLOW_COMPONENTS = 16,
  FBM_CURVE_KNOTS = 13,
  FBM_MAX_TONES = 48,
  FBM_MAX_RHYTHMS = 3,
  FBM_MAX_HARMONICS = 24,
  FBM_MAX_BURSTS = 1024,
  FBM_MAX_CHIRPS = 2048,
  FBM_MAX_CLUSTERS = 1024,
  FBM_MAX_CLUSTER_EVENTS = 128, // of each kind
  FBM_MAX_OCCURRENCES = 8192,
};

/// The centre of the slowest layer's modulation. Each further layer is an octave faster.
#define FBM_SLOWEST_LAYER_HZ 0.0625

/// The level curve's knots lie this many standard deviations apart, with the middle one at zero.
#define FBM_KNOT_SPACING 0.5F

/// Noise that begins with a click, rises as the square of time, and then dies away exponentially.
typedef struct {
  float click[FBM_BANDS];   // energy, in seconds of the band's mean power
  float tail[FBM_BANDS];    // power at the end of the rise
  float decay_s[FBM_BANDS]; // the time in which the tail's power falls to 1/e
  float offset_s;           // from the start of its cluster
  float click_s;            // how long the click lasts
  float rise_s;             // see fbm_burst_rise_s()
  float pan;                // the right channel's share of the power less the left's, from -1 to 1
  float length_s;           // derived: when it has sunk into the bed
  float patter;             // derived: its click's part of the model's patter, 1 on average
} FbmBurst;

/// A sinusoid that rises, holds and dies away, gliding in pitch: a bubble, a drip or a bird's note.
typedef struct {
  float offset_s;
  float hz;
  float glide;     // the change of frequency from the start to the end of its decay_s, over `hz`
  float amplitude; // at its peak, with 1 at full scale
  float rise_s;
  float hold_s;
  float decay_s; // the time in which its power falls to 1/e
  float pan;
  uint32_t band; // derived: the nearest
} FbmChirp;

/// Events that come together, such as the clicks of a creak. They are ranges of the model's arrays.
typedef struct {
  uint32_t first_burst;
  uint32_t burst_count;
  uint32_t first_chirp;
  uint32_t chirp_count;
  uint32_t occurrences; // how often it comes in a population's period
  float length_s;       // derived: when its last event has ended
} FbmCluster;

typedef struct {
  FbmCluster clusters[FBM_MAX_CLUSTERS];
  uint32_t cluster_count;
  float period_s;
  uint32_t beat_cycles; // if not 0, a cluster starts once in so many cycles of the first rhythm

  // Derived.
  uint16_t occurrences[FBM_MAX_OCCURRENCES]; // each cluster's index, as often as it comes
  uint32_t occurrence_count;
  float longest_s;
} FbmPopulation;

/// A steady partial. Its waver is a slow, random modulation of its frequency and its amplitude.
typedef struct {
  float hz;
  float amplitude[2];
  float right_phase; // ahead of the left channel, in cycles
  float hz_waver;    // the standard deviation of its frequency, over `hz`
  float level_waver; // that of its amplitude, over the mean
} FbmTone;

/// A periodic change in each band's level, as a Fourier series of log2(power).
typedef struct {
  float hz;
  float jitter_cycles;    // the standard deviation of its phase from a steady beat's
  uint32_t cycles_a_cell; // between two random values of that jitter
  uint32_t harmonics;
  float series[2 * FBM_MAX_HARMONICS][FBM_BANDS]; // a cosine and a sine for each harmonic
} FbmRhythm;

/// The most power that each part may have at any moment, with 1 at full scale. See headroom.h.
typedef struct {
  float noise_power; // of the bed and the bursts' tails together
  float click_power; // of one click, at its peak
  float chirp_power;

  // Derived.
  float band_power[FBM_BANDS]; // what a relative power of 1 gives, in the louder channel
  float mean_power;
  float noise_over_mean;
  float band_width_hz[FBM_BANDS];
} FbmHeadroom;

typedef struct {
  // The spectrum, in power a hertz.
  float floor_spectrum[2][FBM_SPECTRUM_POINTS];
  float moving_spectrum[2][FBM_SPECTRUM_POINTS];
  float coherence[2][FBM_BANDS]; // the real and imaginary parts of the channels' correlation

  // The largest share of a band's varying power that each resolution may pass to the next shorter.
  float short_share[FBM_RESOLUTIONS - 1][FBM_BANDS];

  // The cascade. A layer's value in band b is the sum over j of mixing[layer][j][b] times
  // independent noise j, and all layers together have unit variance. See fbm_mixing_count().
  FBM_ALIGNED float mixing[FBM_CASCADE_LAYERS][FBM_BANDS][FBM_BANDS];
  float curve[FBM_CURVE_KNOTS][FBM_BANDS]; // from the cascade to log2(power); it never falls

  // The events.
  FbmBurst bursts[FBM_MAX_BURSTS];
  FbmChirp chirps[FBM_MAX_CHIRPS];
  uint32_t burst_count;
  uint32_t chirp_count;
  FbmPopulation events;
  FbmPopulation swells;     // slow bursts, such as thunder, which multiply the bed
  float ceiling[FBM_BANDS]; // swells raise the bed no higher than this
  float follow[FBM_BANDS];  // events' power goes with the gusts' and swells' to this exponent
  float patter[FBM_BANDS];  // energy that every click has besides its own, on average

  // The tones.
  FbmTone tones[FBM_MAX_TONES];
  FbmRhythm rhythms[FBM_MAX_RHYTHMS];
  uint32_t tone_count;
  uint32_t rhythm_count;

  // The recording's quietest and strongest moments, as log2 of their ratio to its mean.
  float extreme_power[2][FBM_BANDS];
  float extreme_density[2];
  FbmHeadroom headroom;

  FbmKey key; // a hash of the model's bytes, so that two models share no noise

  // Derived.
  float layer_variance[FBM_CASCADE_LAYERS][FBM_BANDS];
  float layer_fourth_powers[FBM_SLOW_LAYERS][FBM_BANDS]; // the sum of its weights' fourth powers
  float rhythm_offset[FBM_BANDS]; // added to the rhythms' series, it makes their mean power 1
  float rhythm_min[FBM_BANDS];    // the lowest power that they then reach
  float swell_mean[FBM_BANDS];
  float click_rate_hz;
  float mean_spectrum[FBM_SPECTRUM_POINTS]; // of all parts, averaged over the channels
} FbmModel;

/// Fills in the members that are marked as derived.
void fbm_model_derive(FbmModel* model);

/// Updates only the headroom's derived members, after a change of the spectrum.
void fbm_model_derive_headroom(FbmModel* model);

/// Returns how many of a band's weights in a layer may be other than zero. A slow layer has its
/// principal components, and a fast one, in which every band has much of its own, a Cholesky
/// factor.
static inline uint32_t fbm_mixing_count(uint32_t layer, uint32_t band)
{
  return layer < FBM_SLOW_LAYERS ? FBM_SLOW_COMPONENTS : band + 1;
}

/// The least rise of a tail in each band. FFT frames blur a tail in time, the more so the lower the
/// band, and this keeps that blur from coming before the click.
extern const float fbm_min_rise_s[FBM_BANDS];

static inline float fbm_burst_rise_s(const FbmBurst* burst, uint32_t band)
{
  return burst->rise_s > fbm_min_rise_s[band] ? burst->rise_s : fbm_min_rise_s[band];
}

/// Returns the time for which a tail's peak power would give its energy.
static inline float fbm_burst_tail_effective_s(const FbmBurst* burst, uint32_t band)
{
  return fbm_burst_rise_s(burst, band) / 3.0F + burst->decay_s[band];
}

/// Returns the energy of a burst's click and tail in a band, as it is found and stored.
static inline float fbm_burst_own_energy(const FbmBurst* burst, uint32_t band)
{
  return burst->click[band] + burst->tail[band] * fbm_burst_tail_effective_s(burst, band);
}

/// Returns the energy of a burst's click in a band as it is played, with its part of the patter.
static inline float fbm_burst_click_energy(const FbmModel* model, const FbmBurst* burst,
                                           uint32_t band)
{
  return burst->click[band] + burst->patter * model->patter[band];
}

/// Likewise for the click and the tail together.
static inline float fbm_burst_played_energy(const FbmModel* model, const FbmBurst* burst,
                                            uint32_t band)
{
  return fbm_burst_click_energy(model, burst, band) +
         burst->tail[band] * fbm_burst_tail_effective_s(burst, band);
}

/// Returns how long a chirp lasts. By then it has fallen by 43 dB.
static inline float fbm_chirp_length_s(const FbmChirp* chirp)
{
  return chirp->rise_s + chirp->hold_s + 10.0F * chirp->decay_s;
}

/// Returns the time for which a chirp's peak power would give its energy.
static inline float fbm_chirp_effective_s(const FbmChirp* chirp)
{
  return (13.0F / 35.0F) * chirp->rise_s + chirp->hold_s + chirp->decay_s;
}

static inline float fbm_chirp_energy(const FbmChirp* chirp)
{
  return 0.5F * chirp->amplitude * chirp->amplitude * fbm_chirp_effective_s(chirp);
}

/// Returns the mean of the two channels' powers.
static inline float fbm_tone_power(const FbmTone* tone)
{
  return 0.25F *
         (tone->amplitude[0] * tone->amplitude[0] + tone->amplitude[1] * tone->amplitude[1]);
}

/// Returns the gain of a band's power at an `intensity`, from -1 to 1.
static inline float fbm_intensity_power(const FbmModel* model, float intensity, uint32_t band)
{
  return exp2f(fabsf(intensity) * model->extreme_power[intensity > 0.0F][band]);
}

/// Likewise for the rate of events.
static inline float fbm_intensity_density(const FbmModel* model, float intensity)
{
  return exp2f(fabsf(intensity) * model->extreme_density[intensity > 0.0F]);
}

/// Scales a band's complex coherence down to a magnitude of 1, if it is above that.
void fbm_coherence_limit(float coherence[2][FBM_BANDS], uint32_t band);

/// Writes the weights of a rhythm's series at a phase, in cycles.
FBM_REALTIME void fbm_rhythm_weights(const FbmRhythm* rhythm, float phase,
                                     float weights[2 * FBM_MAX_HARMONICS]);

/// Writes the mean power of the bursts of a population, in each band.
void fbm_population_mean_power(const FbmModel* model, const FbmPopulation* population,
                               float power[FBM_BANDS]);

#endif
