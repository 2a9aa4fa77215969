// Plays a model, a step at a time. The sound is a function of the model, the seed, the settings and
// the step, so a seek gives the same bits as playing up to there.
#ifndef FBM_DSP_AMBIENCE_PLAYER_H
#define FBM_DSP_AMBIENCE_PLAYER_H

#include "dsp/ambience/resolution.h"
#include "dsp/ambience/tones.h"

typedef struct {
  FbmLevels levels;
  FbmPowerSplit split;
  FbmResolution resolutions[FBM_RESOLUTIONS];
  FbmTones tones;
  FbmAmbienceContext context;
  float* out[FBM_MAX_SPEAKERS];
  int64_t step;     // the next to be rendered
  uint32_t priming; // the parts of a seek that are still to do
  FbmPlayedSpectrum spectrum;
} FbmAmbiencePlayer;

/// What a player plays.
typedef struct {
  const FbmModel* model; // it must last, unchanged, until the next seek
  uint32_t seed;
  FbmSpeakerLayout layout; // any but stereo needs a player with FBM_MAX_SPEAKERS channels
} FbmAmbienceSource;

/// Returns null without memory.
FbmAmbiencePlayer* fbm_ambience_player_new(double rate_hz, uint32_t max_channels, FbmIsa isa);

void fbm_ambience_player_free(FbmAmbiencePlayer* player);

/// Begins a seek to `step`. This does little; fbm_ambience_player_prime() does the work.
FBM_REALTIME void fbm_ambience_player_seek(FbmAmbiencePlayer* player,
                                           const FbmAmbienceSource* source,
                                           const FbmAmbienceSettings* settings, int64_t step);

enum {
  FBM_PRIMING_PARTS = 6
};

/// Does one of the FBM_PRIMING_PARTS parts of a seek, if any is left.
FBM_REALTIME void fbm_ambience_player_prime(FbmAmbiencePlayer* player);

/// Finishes any seek, and writes the next step to `out`. Settings that shape the levels are heard
/// FBM_LOOKAHEAD_STEPS later.
FBM_REALTIME void fbm_ambience_player_render(FbmAmbiencePlayer* player,
                                             const FbmAmbienceSettings* settings);

#endif
