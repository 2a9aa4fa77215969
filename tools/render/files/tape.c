#include "render/files/tape.h"

#include "render/base/signals.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void put(FbmTape* tape, const uint8_t* bytes, sf_count_t size)
{
  for (sf_count_t done = 0; done < size && !tape->error;) {
    if (fbm_signals_pending()) { // a full pipe could hold the write up for ever
      tape->error = EINTR;
      return;
    }
    const size_t left = (size_t)(size - done);
    const ssize_t written =
        tape->kind == FBM_TAPE_FILE
            ? pwrite(tape->descriptor, bytes + done, left, tape->position + done)
            : write(tape->descriptor, bytes + done, left);
    if (written > 0) {
      done += written;
    } else if (written < 0 && errno == EAGAIN) { // the caller's pipe does not block
      poll(&(struct pollfd){.fd = tape->descriptor, .events = POLLOUT}, 1, -1);
    } else {
      tape->error = written < 0 ? errno : ENOSPC;
    }
  }
}

static void put_unsent(FbmTape* tape, const uint8_t* bytes, sf_count_t size)
{
  const sf_count_t repeated = tape->sent - tape->position;
  if (repeated < 0) {
    tape->error = tape->error ? tape->error : ESPIPE;
  } else if (repeated < size) {
    put(tape, bytes + repeated, size - repeated);
    tape->sent = tape->position + size;
  }
}

static void record(FbmTape* tape, const uint8_t* bytes, sf_count_t size)
{
  const sf_count_t room = FBM_TAPE_HEAD_BYTES - tape->position;
  if (tape->kind == FBM_TAPE_FILE) {
    put(tape, bytes, size);
  } else if (tape->kind == FBM_TAPE_STREAM) {
    put_unsent(tape, bytes, size);
  } else if (room > 0) {
    memcpy(tape->head + tape->position, bytes, (size_t)(size < room ? size : room));
  }
}

void fbm_tape_overwrite(FbmTape* tape, sf_count_t position, const uint8_t* bytes, sf_count_t size)
{
  const sf_count_t resumed = tape->position;
  tape->position = position;
  record(tape, bytes, size);
  tape->position = resumed;
}

static sf_count_t write_bytes(const void* bytes, sf_count_t size, void* handle)
{
  FbmTape* tape = handle;
  const sf_count_t end = tape->position + size;
  if (!tape->is_paused) {
    record(tape, bytes, size);
    tape->length = end > tape->length ? end : tape->length;
  }
  tape->position = end;
  return size;
}

void fbm_tape_write(FbmTape* tape, const void* bytes, size_t size)
{
  write_bytes(bytes, (sf_count_t)size, tape);
}

static sf_count_t seek(sf_count_t offset, int whence, void* handle)
{
  FbmTape* tape = handle;
  tape->position = offset + (whence == SEEK_CUR   ? tape->position
                             : whence == SEEK_END ? tape->length
                                                  : 0);
  return tape->position;
}

static sf_count_t get_position(void* handle)
{
  return ((const FbmTape*)handle)->position;
}

static sf_count_t get_length(void* handle)
{
  return ((const FbmTape*)handle)->length;
}

SNDFILE* fbm_tape_open(FbmTape* tape, SF_INFO* info)
{
  SF_VIRTUAL_IO calls = {
      .get_filelen = get_length, .seek = seek, .write = write_bytes, .tell = get_position};
  return sf_open_virtual(&calls, SFM_WRITE, info, tape);
}
