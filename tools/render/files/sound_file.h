// Opens and closes libsndfile's files so that their headers are right, and the same every time.
#ifndef FBM_RENDER_SOUND_FILE_H
#define FBM_RENDER_SOUND_FILE_H

#include "render/files/format.h"
#include "render/files/tape.h"

/// Returns a file that expects exactly the format's frames, or null.
SNDFILE* fbm_sound_file_open(FbmTape* tape, const FbmFormat* format);

/// Returns false if libsndfile failed. Errors in writing are in the tape.
bool fbm_sound_file_close(SNDFILE* file, FbmTape* tape, const FbmFormat* format);

#endif
