// Plays the Synth from a line of text, such as "attack=1 on 60 127 @48000 off 60".
//
//   @FRAME        when what follows happens; frames must not fall
//   SYMBOL=VALUE  sets a control, at the start of a block
//   jump FRAME    the transport rolls from there
//   channel N     of the messages that follow, from 0
//   on NOTE VELOCITY, off NOTE, cc NUMBER VALUE, pressure VALUE, bend VALUE (-8192 to 8191)
//   touch NOTE VALUE  polyphonic pressure
//   rpn NUMBER VALUE  selects a registered parameter, and sends the coarse half of its value
//   version N     of the sound
#ifndef FBM_TESTS_SCORE_H
#define FBM_TESTS_SCORE_H

#include "support/test_host.h"

/// Controls for a sine whose level follows the key at once, with a peak of 1 at full velocity.
#define SCORE_SINE "shape=1 roughness=0 level=-3.0103 attack=0.001 sustain=1 "

/// Plays on an instance, in blocks of `block_frames`. The caller frees the result.
Recording score_play_on(FbmInstance* instance, size_t frames, uint32_t block_frames,
                        const char* score, ...) __attribute__((format(printf, 4, 5)));

/// Plays on a new instance. The caller frees the result.
Recording score_play(double rate_hz, size_t frames, const char* score, ...)
    __attribute__((format(printf, 3, 4)));

/// Returns the frequency of a MIDI note, with A4 at 440 Hz.
static inline double score_hz(double note)
{
  return 440.0 * exp2((note - 69.0) / 12.0);
}

#endif
