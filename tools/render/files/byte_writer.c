#include "render/files/byte_writer.h"

#include "render/base/signals.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void put(FbmByteWriter* writer, const uint8_t* bytes, sf_count_t size)
{
  for (sf_count_t done = 0; done < size && !writer->error;) {
    if (fbm_signals_pending()) { // a full pipe could hold the write up for ever
      writer->error = EINTR;
      return;
    }
    const size_t left = (size_t)(size - done);
    const ssize_t written =
        writer->kind == FBM_TO_FILE
            ? pwrite(writer->descriptor, bytes + done, left, writer->position + done)
            : write(writer->descriptor, bytes + done, left);
    if (written > 0) {
      done += written;
    } else if (written < 0 && errno == EAGAIN) { // the caller's pipe does not block
      poll(&(struct pollfd){.fd = writer->descriptor, .events = POLLOUT}, 1, -1);
    } else {
      writer->error = written < 0 ? errno : ENOSPC;
    }
  }
}

static void put_unsent(FbmByteWriter* writer, const uint8_t* bytes, sf_count_t size)
{
  const sf_count_t repeated = writer->sent - writer->position;
  if (repeated < 0) {
    writer->error = writer->error ? writer->error : ESPIPE;
  } else if (repeated < size) {
    put(writer, bytes + repeated, size - repeated);
    writer->sent = writer->position + size;
  }
}

static void record(FbmByteWriter* writer, const uint8_t* bytes, sf_count_t size)
{
  const sf_count_t room = FBM_DRY_RUN_HEAD_BYTES - writer->position;
  if (writer->kind == FBM_TO_FILE) {
    put(writer, bytes, size);
  } else if (writer->kind == FBM_TO_STREAM) {
    put_unsent(writer, bytes, size);
  } else if (room > 0) {
    memcpy(writer->head + writer->position, bytes, (size_t)(size < room ? size : room));
  }
}

void fbm_byte_writer_overwrite(FbmByteWriter* writer, sf_count_t position, const uint8_t* bytes,
                               sf_count_t size)
{
  const sf_count_t resumed = writer->position;
  writer->position = position;
  record(writer, bytes, size);
  writer->position = resumed;
}

static sf_count_t write_bytes(const void* bytes, sf_count_t size, void* handle)
{
  FbmByteWriter* writer = handle;
  const sf_count_t end = writer->position + size;
  if (!writer->is_paused) {
    record(writer, bytes, size);
    writer->length = end > writer->length ? end : writer->length;
  }
  writer->position = end;
  return size;
}

void fbm_byte_writer_write(FbmByteWriter* writer, const void* bytes, size_t size)
{
  write_bytes(bytes, (sf_count_t)size, writer);
}

static sf_count_t seek(sf_count_t offset, int whence, void* handle)
{
  FbmByteWriter* writer = handle;
  writer->position = offset + (whence == SEEK_CUR   ? writer->position
                               : whence == SEEK_END ? writer->length
                                                    : 0);
  return writer->position;
}

static sf_count_t get_position(void* handle)
{
  return ((const FbmByteWriter*)handle)->position;
}

static sf_count_t get_length(void* handle)
{
  return ((const FbmByteWriter*)handle)->length;
}

SNDFILE* fbm_byte_writer_open(FbmByteWriter* writer, SF_INFO* info)
{
  SF_VIRTUAL_IO calls = {
      .get_filelen = get_length, .seek = seek, .write = write_bytes, .tell = get_position};
  return sf_open_virtual(&calls, SFM_WRITE, info, writer);
}
