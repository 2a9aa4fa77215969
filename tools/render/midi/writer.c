#include "render/midi/writer.h"

#include "render/midi/meta_events.h"

#include <string.h>

enum {
  MAX_QUANTITY = 0x0FFFFFFF,
};

static void flush(FbmMidiWriter* writer)
{
  if (writer->out) {
    fbm_byte_writer_write(writer->out, writer->waiting, writer->waiting_size);
  }
  writer->waiting_size = 0;
}

static void put_number(FbmMidiWriter* writer, uint32_t width, uint32_t number)
{
  while (width-- > 0) {
    if (writer->waiting_size == sizeof(writer->waiting)) {
      flush(writer);
    }
    writer->waiting[writer->waiting_size++] = (uint8_t)(number >> (8 * width));
    ++writer->size;
  }
}

static void put_bytes(FbmMidiWriter* writer, const void* bytes, size_t size)
{
  for (size_t i = 0; i < size; ++i) {
    put_number(writer, 1, ((const uint8_t*)bytes)[i]);
  }
}

static void put_quantity(FbmMidiWriter* writer, uint32_t quantity)
{
  for (uint32_t shift = 21; shift > 0; shift -= 7) {
    if (quantity >> shift) {
      put_number(writer, 1, 0x80U | quantity >> shift);
    }
  }
  put_number(writer, 1, quantity & 0x7FU);
}

static void put_text(FbmMidiWriter* writer, uint32_t delta_ticks, uint32_t type, const char* text)
{
  put_quantity(writer, delta_ticks);
  put_number(writer, 2, FBM_META_STATUS << 8U | type);
  put_quantity(writer, (uint32_t)strlen(text));
  put_bytes(writer, text, strlen(text));
}

void fbm_midi_begin(FbmMidiWriter* writer, uint32_t size, const char* name, const char* text,
                    uint32_t beat_us)
{
  put_bytes(writer, "MThd", 4);
  put_number(writer, 4, 6);
  put_number(writer, 2, 0); // the type
  put_number(writer, 2, 1); // tracks
  put_number(writer, 2, FBM_TICKS_PER_BEAT);
  put_bytes(writer, "MTrk", 4);
  put_number(writer, 4, size);
  writer->size = 0;
  put_text(writer, 0, FBM_META_TRACK_NAME, name);
  put_text(writer, 0, FBM_META_TEXT, text);
  fbm_midi_put(writer, 0, (const uint8_t[]){FBM_META_STATUS, FBM_META_TEMPO, 3}, 3);
  put_number(writer, 3, beat_us);
}

// A delta time that is too long for one event is broken by empty texts.
void fbm_midi_put(FbmMidiWriter* writer, uint64_t tick, const uint8_t* message, size_t size)
{
  for (; tick - writer->tick > MAX_QUANTITY; writer->tick += MAX_QUANTITY) {
    put_text(writer, MAX_QUANTITY, FBM_META_TEXT, "");
  }
  put_quantity(writer, (uint32_t)(tick - writer->tick));
  put_bytes(writer, message, size);
  writer->tick = tick;
}

void fbm_midi_end(FbmMidiWriter* writer, uint64_t tick)
{
  fbm_midi_put(writer, tick, (const uint8_t[]){FBM_META_STATUS, FBM_META_END_OF_TRACK, 0}, 3);
  flush(writer);
}
