// Measures one partial of a sound. Others must lie at least 8 cycles of the excerpt away.
#ifndef FBM_TESTS_TONE_H
#define FBM_TESTS_TONE_H

#include <stddef.h>

/// Returns the RMS of the partial at `hz`, in dBFS.
double tone_db(const float* x, size_t frames, double rate_hz, double hz);

/// Returns how far above `hz` the partial near it lies, in cents.
double tone_cents(const float* x, size_t frames, double rate_hz, double hz);

/// Returns the pitch of a lone sine as a MIDI number, from however few frames.
double tone_sine_note(const float* x, size_t frames, double rate_hz);

#endif
