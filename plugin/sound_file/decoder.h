// Opens one part of a file in libsndfile.
#ifndef FBM_SOUND_FILE_DECODER_H
#define FBM_SOUND_FILE_DECODER_H

#include "sound_file/part.h"

#include <sndfile.h>

typedef struct {
  FbmBytes* bytes;
  uint64_t start; // of the bytes that libsndfile is shown
  uint64_t end;
  uint64_t claimed_end;
  uint64_t position;
  SNDFILE* sound; // null while it is closed
  SF_INFO info;
} FbmDecoder;

/// Returns false if libsndfile refuses the part. The decoder must not be moved while it is open.
bool fbm_decoder_open(FbmDecoder* decoder, FbmBytes* bytes, const FbmFilePart* part);

void fbm_decoder_close(FbmDecoder* decoder);

/// Returns the bytes in a sample of one of libsndfile's formats, or 0 if they are compressed.
uint32_t fbm_decoder_sample_bytes(int format);

#endif
