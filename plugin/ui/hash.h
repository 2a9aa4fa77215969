// A quick hash, to tell whether two things differ without keeping both.
#ifndef FBM_UI_HASH_H
#define FBM_UI_HASH_H

#include "dsp/random.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define FBM_HASH_START UINT64_C(0xCBF29CE484222325)

/// Adds bytes to a hash, by FNV-1a. Adding them in two parts gives the same as in one.
static inline uint64_t fbm_hash_bytes(uint64_t hash, const void* bytes, size_t size)
{
  for (size_t i = 0; i < size; ++i) {
    hash = (hash ^ ((const uint8_t*)bytes)[i]) * UINT64_C(0x100000001B3);
  }
  return hash;
}

static inline uint64_t fbm_hash_text(const char* text)
{
  return fbm_hash_bytes(FBM_HASH_START, text, strlen(text));
}

static inline uint64_t fbm_hash_number(uint64_t hash, double number)
{
  uint64_t bits = 0;
  memcpy(&bits, &number, sizeof(bits));
  return fbm_random_bits(hash, bits);
}

#endif
