#include "render/files/byte_writer.h"

#include "render/base/signals.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

static void put(FbmByteWriter* writer, const uint8_t* bytes, size_t size)
{
  for (size_t done = 0; done < size && !writer->error;) {
    if (fbm_signals_pending()) { // a full pipe could hold the write up for ever
      writer->error = EINTR;
      return;
    }
    const ssize_t written = writer->is_stream
                                ? write(writer->descriptor, bytes + done, size - done)
                                : pwrite(writer->descriptor, bytes + done, size - done,
                                         (off_t)(writer->position + done));
    if (written > 0) {
      done += (size_t)written;
    } else if (written < 0 && errno == EAGAIN) { // the caller's pipe does not block
      poll(&(struct pollfd){.fd = writer->descriptor, .events = POLLOUT}, 1, -1);
    } else {
      writer->error = written < 0 ? errno : ENOSPC;
    }
  }
}

void fbm_byte_writer_write(FbmByteWriter* writer, const void* bytes, size_t size)
{
  const uint64_t already_sent = writer->is_stream ? writer->length - writer->position : 0;
  if (already_sent < size) {
    put(writer, (const uint8_t*)bytes + already_sent, size - (size_t)already_sent);
  }
  writer->position += size;
  writer->length = writer->position > writer->length ? writer->position : writer->length;
}
