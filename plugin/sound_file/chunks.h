// Walks over the chunks of a WAV, RF64, Wave64, AIFF or CAF file.
#ifndef FBM_SOUND_FILE_CHUNKS_H
#define FBM_SOUND_FILE_CHUNKS_H

#include "sound_file/bytes.h"

/// How one kind of file lays out its chunks.
typedef struct {
  const char* magic;
  const char* samples_id;
  uint8_t file_header_bytes;
  uint8_t id_bytes;
  uint8_t size_bytes;
  uint8_t alignment;
  uint8_t preamble_bytes; // in the chunk of samples, before the first
  bool size_counts_header;
  bool is_big_endian;
} FbmChunkLayout;

typedef struct {
  const FbmChunkLayout* layout;
  uint64_t file_start;
  char id[5];
  uint64_t body; // where it begins in the file
  uint64_t size; // as its header says, so it may reach past the file's end
} FbmChunk;

/// Finds the first chunk of the file that begins at `start`. False if it is not made of chunks.
bool fbm_chunk_first(FbmChunk* chunk, FbmBytes* bytes, uint64_t start);

/// Moves on to the next chunk. False, with `chunk` unchanged, if none follows.
bool fbm_chunk_next(FbmChunk* chunk, FbmBytes* bytes);

bool fbm_chunk_is(const FbmChunk* chunk, const char* id);

#endif
