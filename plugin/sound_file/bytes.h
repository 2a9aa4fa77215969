// Random access to a file's bytes through a small buffer, for code that walks over headers.
#ifndef FBM_SOUND_FILE_BYTES_H
#define FBM_SOUND_FILE_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
  FBM_BYTES_WINDOW = 1 << 16, // holds the largest Ogg page
  FBM_ID3V1_BYTES = 128,      // the tag that may end a file, and begins with "TAG"
};

/// Start with `descriptor` and `size` set, and the rest zero.
typedef struct {
  int descriptor;
  uint64_t size;
  int error; // the errno value of the first read that failed
  uint64_t window_start;
  size_t window_size;
  uint8_t window[FBM_BYTES_WINDOW];
} FbmBytes;

/// Copies up to `size` bytes from `offset`, and returns how many there were.
size_t fbm_bytes_copy(FbmBytes* bytes, uint64_t offset, void* copy, size_t size);

/// Returns `size` bytes, at most a window, or null if the file ends first. They are valid until the
/// next call.
const uint8_t* fbm_bytes_at(FbmBytes* bytes, uint64_t offset, size_t size);

/// Whether the file holds `text` at `offset`.
bool fbm_bytes_match(FbmBytes* bytes, uint64_t offset, const char* text);

/// Returns where `pattern` next occurs, from `offset` on, or the file's size if nowhere.
uint64_t fbm_bytes_find(FbmBytes* bytes, uint64_t offset, const void* pattern, size_t size);

/// Returns the unsigned number of `width` bytes at `offset`, or 0 if the file ends first.
uint64_t fbm_bytes_number(FbmBytes* bytes, uint64_t offset, size_t width, bool is_big_endian);

/// Returns the offset after any ID3v2 tags at `offset`.
uint64_t fbm_bytes_skip_id3(FbmBytes* bytes, uint64_t offset);

static inline uint64_t fbm_unpack_number(const uint8_t* bytes, size_t width, bool is_big_endian)
{
  uint64_t number = 0;
  for (size_t i = 0; i < width; ++i) {
    number = number << 8U | bytes[is_big_endian ? i : width - 1 - i];
  }
  return number;
}

/// Reads one of ID3's "synchsafe" sizes, which have seven bits in each of their four bytes.
static inline uint32_t fbm_unpack_synchsafe(const uint8_t* bytes)
{
  return (bytes[0] & 0x7FU) << 21U | (bytes[1] & 0x7FU) << 14U | (bytes[2] & 0x7FU) << 7U |
         (bytes[3] & 0x7FU);
}

#endif
