// Ogg's pages, by RFC 3533. libsndfile alone stops after the first stream of a chain, and skips a
// damaged page without a word.
#ifndef FBM_SOUND_FILE_OGG_H
#define FBM_SOUND_FILE_OGG_H

#include "sound_file/part.h"

enum {
  FBM_OGG_HEADER_BYTES = 27 // a table with the size of each segment follows
};

typedef struct {
  uint32_t size; // with its header; 0 if there is no whole page
  uint32_t segment_count;
  uint32_t serial; // of its stream
  uint32_t sequence;
  bool begins_stream;
  bool ends_stream;
} FbmOggPage;

FbmOggPage fbm_ogg_page_at(FbmBytes* bytes, uint64_t offset);

/// Describes the link of a chain that begins at the part's `start`.
void fbm_ogg_describe(FbmFilePart* part, FbmBytes* bytes);

/// Verifies the checksums of the pages from `*offset` up to `end`, and moves `*offset` past them.
bool fbm_ogg_verify(FbmBytes* bytes, uint64_t* offset, uint64_t end);

#endif
