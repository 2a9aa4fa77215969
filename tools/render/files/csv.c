// A header, then a row for each frame: the time in seconds and a column for each channel.
#include "render/base/numbers.h"
#include "render/base/text.h"
#include "render/files/sink.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  MAX_ROW_BYTES = 32 * (FBM_MAX_CHANNELS + 1)
};

static void write_text(FbmSink* sink, const char* text)
{
  fbm_byte_writer_write(&sink->writer, text, strlen(text));
}

// The settings end the header as a comment. On a line of their own they would spoil the table for
// every reader that knows no comments; here they only lengthen the last column's name.
static bool begin(FbmSink* sink)
{
  write_text(sink, "time");
  for (uint32_t channel = 0; channel < sink->format->channels; ++channel) {
    FbmWord name;
    snprintf(name.text, sizeof(name.text), ",channel_%u", channel + 1);
    write_text(sink, name.text);
  }
  write_text(sink, "#");
  write_text(sink, sink->format->settings);
  FbmBuffer models = {0};
  FBM_EACH_ITEM(item, sink->metadata) {
    if (item->kind == FBM_ITEM_MODEL) {
      fbm_buffer_put_text(&models, " " FBM_MODEL_TAG "=");
      fbm_put_base64(&models, item->data.at, item->data.left);
      fbm_buffer_put_text(&models, ";");
    }
    item->is_written = true; // a table is not expected to hold an input's metadata
  }
  write_text(sink, fbm_buffer_text(&models));
  write_text(sink, "\n");
  free(models.data);
  return !models.has_failed;
}

// 9 and 17 digits bring every float and double back unchanged.
static size_t print_row(char* row, const FbmFormat* format, const FbmBlock* block, size_t frame)
{
  const double time_s =
      (double)(format->start_frame + block->first_frame + frame) / format->rate_hz;
  int size = snprintf(row, MAX_ROW_BYTES, "%s", fbm_double_word(time_s).text);
  for (size_t i = frame * block->channels; i < (frame + 1) * block->channels; ++i) {
    size += snprintf(row + size, (size_t)(MAX_ROW_BYTES - size), ",%.*g", block->precise ? 17 : 9,
                     block->precise ? block->precise[i] : (double)block->samples[i]);
  }
  row[size] = '\n';
  return (size_t)size + 1;
}

// Each row is the frame nearest to its time, so that rounding does not add up.
static uint64_t row_frame(const FbmFormat* format, uint64_t row)
{
  return (uint64_t)llround((double)row * format->every_frames);
}

static bool encode(FbmSink* sink, const FbmBlock* block)
{
  const FbmFormat* format = sink->format;
  char* text = (char*)sink->pcm.bytes;
  size_t size = 0;
  uint64_t row = (uint64_t)((double)block->first_frame / format->every_frames);
  row += row_frame(format, row) < block->first_frame;
  for (; row_frame(format, row) < block->first_frame + block->frames; ++row) {
    if (size + MAX_ROW_BYTES > sizeof(sink->pcm.bytes)) {
      fbm_byte_writer_write(&sink->writer, text, size);
      size = 0;
    }
    size += print_row(text + size, format, block,
                      (size_t)(row_frame(format, row) - block->first_frame));
  }
  fbm_byte_writer_write(&sink->writer, text, size);
  return true;
}

const FbmEncoder fbm_csv_encoder = {begin, encode, NULL};
