// A preset played as a user would first try it, whichever plugin it is for.
#ifndef FBM_TESTS_AUDITION_H
#define FBM_TESTS_AUDITION_H

#include "support/test_host.h"

enum {
  AUDITION_RATE_HZ = 48000,
  AUDITION_BLOCK = 256,
};

/// Whether the plugin makes four slow curves rather than sound.
bool audition_has_lanes(const FbmPlugin* plugin);

/// Records `frames` frames of sound, with a chord every four seconds and a tone at the input; or
/// `frames` values of each lane, one a block. The caller frees the result.
Recording audition(const FbmPlugin* plugin, const char* preset_uri, uint32_t seed, size_t frames);

#endif
