#include "sound_file/bytes.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum {
  ID3_HEADER_BYTES = 10,
  ID3_HAS_FOOTER = 0x10,
};

size_t fbm_bytes_copy(FbmBytes* bytes, uint64_t offset, void* copy, size_t size)
{
  size_t done = 0;
  while (done < size && offset < bytes->size) {
    const ssize_t count =
        pread(bytes->descriptor, (uint8_t*)copy + done, size - done, (off_t)(offset + done));
    if (count > 0) {
      done += (size_t)count;
    } else if (count == 0 || errno != EINTR) {
      bytes->error = count < 0 && !bytes->error ? errno : bytes->error;
      break;
    }
  }
  return done;
}

const uint8_t* fbm_bytes_at(FbmBytes* bytes, uint64_t offset, size_t size)
{
  if (offset > bytes->size || size > bytes->size - offset) {
    return NULL;
  }
  if (offset < bytes->window_start || offset + size > bytes->window_start + bytes->window_size) {
    bytes->window_start = offset;
    bytes->window_size = fbm_bytes_copy(bytes, offset, bytes->window, sizeof(bytes->window));
  }
  const size_t skipped = (size_t)(offset - bytes->window_start);
  return skipped + size <= bytes->window_size ? bytes->window + skipped : NULL;
}

bool fbm_bytes_match(FbmBytes* bytes, uint64_t offset, const char* text)
{
  const uint8_t* found = fbm_bytes_at(bytes, offset, strlen(text));
  return found && memcmp(found, text, strlen(text)) == 0;
}

uint64_t fbm_bytes_find(FbmBytes* bytes, uint64_t offset, const void* pattern, size_t size)
{
  for (const uint8_t* at = fbm_bytes_at(bytes, offset, size); at;
       at = fbm_bytes_at(bytes, ++offset, size)) {
    if (*at == *(const uint8_t*)pattern && memcmp(at, pattern, size) == 0) {
      return offset;
    }
  }
  return bytes->size;
}

uint64_t fbm_bytes_number(FbmBytes* bytes, uint64_t offset, size_t width, bool is_big_endian)
{
  const uint8_t* found = fbm_bytes_at(bytes, offset, width);
  return found ? fbm_unpack_number(found, width, is_big_endian) : 0;
}

uint64_t fbm_bytes_skip_id3(FbmBytes* bytes, uint64_t offset)
{
  const uint8_t* header = fbm_bytes_at(bytes, offset, ID3_HEADER_BYTES);
  while (header && memcmp(header, "ID3", 3) == 0) {
    const uint32_t footer_bytes = (header[5] & ID3_HAS_FOOTER) ? ID3_HEADER_BYTES : 0;
    offset += ID3_HEADER_BYTES + fbm_unpack_synchsafe(header + 6) + footer_bytes;
    header = fbm_bytes_at(bytes, offset, ID3_HEADER_BYTES);
  }
  return offset;
}
