#include "engines/synth/pitch.h"

#define A4 69.0

#define VIBRATO_HZ 5.5

#define DRIFT_HZ 0.7 // the lattice rate of its slowest octave
#define DRIFT_HURST 0.7

enum {
  DRIFT_LAYERS = 5
};

void fbm_pitch_start(FbmPitch* pitch, const FbmSynthShared* shared, double from)
{
  pitch->note = fbm_slew_at(from);
  pitch->onset = shared->time;
}

void fbm_pitch_glide(FbmPitch* pitch, const FbmSynthShared* shared, double note)
{
  fbm_slew_set_target(&pitch->note, note, shared->time,
                      fbm_synth_frames(shared, shared->targets[FBM_SYNTH_GLIDE]));
}

double fbm_pitch_bent_note(const FbmPitch* pitch, const FbmSynthShared* shared, int64_t time)
{
  return fbm_pitch_note(pitch, time) + fbm_controller_value(pitch->controllers, FBM_TUNE, time) +
         fbm_controller_value(pitch->controllers, FBM_BEND, time) *
             fbm_synth_control(shared, FBM_SYNTH_BEND_RANGE);
}

static double vibrato_semitones(const FbmPitch* pitch, const FbmSynthShared* shared, int64_t time)
{
  const double depth = fbm_controller_value(pitch->controllers, FBM_VIBRATO, time) *
                       fbm_synth_control(shared, FBM_SYNTH_VIBRATO);
  if (depth == 0.0) {
    return 0.0;
  }
  const double seconds = (double)(time - pitch->onset) / shared->rate_hz;
  return 0.01 * depth * sin(2.0 * FBM_PI * VIBRATO_HZ * seconds);
}

static double drift_semitones(FbmPitch* pitch, const FbmSynthShared* shared, int64_t frame)
{
  const double cents = fbm_synth_control(shared, FBM_SYNTH_DRIFT);
  if (cents == 0.0) {
    return 0.0;
  }
  if (!pitch->drifting) {
    fbm_wander_init(&pitch->drift, shared->seed, pitch->drift_stream, DRIFT_LAYERS);
    pitch->drifting = true;
  }
  pitch->drift.position = fbm_position_travel(fbm_stride(DRIFT_HZ / shared->rate_hz), frame);
  return 0.01 * cents * fbm_wander_value(&pitch->drift, DRIFT_HURST);
}

double fbm_pitch_increment(FbmPitch* pitch, const FbmSynthShared* shared, double routed_semitones,
                           uint32_t frames)
{
  const int64_t time = shared->time + frames;
  const double note =
      fbm_pitch_bent_note(pitch, shared, time) + routed_semitones +
      vibrato_semitones(pitch, shared, time) +
      drift_semitones(pitch, shared, shared->tick_frame + shared->tick_offset + frames);
  return fbm_synth_control(shared, FBM_SYNTH_TUNING) / shared->rate_hz *
         exp2((note - A4) * (1.0 / 12.0));
}
