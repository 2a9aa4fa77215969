#include "render/files/chunks.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  uint8_t bytes[64];
  uint32_t size;
  bool is_big_endian;
} Chunk;

static void put(Chunk* chunk, uint32_t width, uint64_t number)
{
  for (uint32_t i = 0; i < width; ++i) {
    const uint32_t place = chunk->is_big_endian ? width - 1 - i : i;
    chunk->bytes[chunk->size++] = (uint8_t)(number >> (8 * place));
  }
}

static void add(SNDFILE* file, const char* id, Chunk* chunk)
{
  SF_CHUNK_INFO info = {.id_size = 4, .datalen = chunk->size, .data = chunk->bytes};
  snprintf(info.id, sizeof(info.id), "%s", id);
  sf_set_chunk(file, &info);
}

// libsndfile's own loop points reach neither RF64 nor AIFF.
static void add_wav_loop(SNDFILE* file, const FbmFormat* format)
{
  const uint64_t period_ns = 1000000000 / format->rate_hz;
  const uint64_t sampler[] = {0, 0, period_ns, format->root_note, 0, 0, 0, 1 /* loop */, 0};
  const uint64_t loop[] = {0, 0 /* forward */, 0, format->frames - 1, 0, 0 /* for ever */};
  Chunk chunk = {0};
  for (size_t i = 0; i < sizeof(sampler) / sizeof(sampler[0]); ++i) {
    put(&chunk, 4, sampler[i]);
  }
  for (size_t i = 0; i < sizeof(loop) / sizeof(loop[0]); ++i) {
    put(&chunk, 4, loop[i]);
  }
  add(file, "smpl", &chunk);
}

// Markers lie between frames, and the instrument's sustain loop names two of them.
static void add_aiff_loop(SNDFILE* file, const FbmFormat* format)
{
  Chunk markers = {.is_big_endian = true};
  put(&markers, 2, 2);
  put(&markers, 2, 1), put(&markers, 4, 0), put(&markers, 2, 0); // id, place, empty name
  put(&markers, 2, 2), put(&markers, 4, format->frames);
  put(&markers, 4, 0x03656E64); // "end", which also fills the chunk to libsndfile's multiple of 4
  add(file, "MARK", &markers);

  Chunk instrument = {.is_big_endian = true};
  put(&instrument, 1, format->root_note), put(&instrument, 1, 0); // no detuning
  put(&instrument, 4, 0x007F017F);                                // all keys and velocities
  put(&instrument, 2, 0);                                         // gain
  put(&instrument, 6, 0x000100010002);                            // forward, from 1 to 2
  put(&instrument, 6, 0);                                         // no release loop
  add(file, "INST", &instrument);
}

// Serum, Vital and Surge read the first chunk, and Surge the second too.
static void add_wavetable(SNDFILE* file)
{
  Chunk serum = {0};
  serum.size = (uint32_t)snprintf((char*)serum.bytes, sizeof(serum.bytes),
                                  "<!>%d 10000000 wavetable (fbm)", FBM_CYCLE_FRAMES);
  add(file, "clm ", &serum);

  Chunk surge = {0};
  put(&surge, 4, 1), put(&surge, 4, FBM_CYCLE_FRAMES);
  add(file, "srge", &surge);
}

void fbm_chunks_add(SNDFILE* file, const FbmFormat* format)
{
  sf_set_string(file, SF_STR_COMMENT, format->settings);
  if (format->is_wavetable) {
    add_wavetable(file);
  } else if (format->is_loop && format->container == FBM_AIFF) {
    add_aiff_loop(file, format);
  } else if (format->is_loop) {
    add_wav_loop(file, format);
  }
}

void fbm_chunks_tag(const FbmFormat* format, FbmTagAdder add_tag, void* tags)
{
  if (format->is_loop) {
    add_tag(tags, "LOOPSTART", "0");
    add_tag(tags, "LOOPLENGTH", fbm_double_word((double)format->frames).text);
  }
  add_tag(tags, "COMMENT", format->settings);
}
