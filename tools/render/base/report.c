#include "render/base/report.h"

#include <ctype.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void fbm_report(const char* format, ...)
{
  char message[3 * PATH_MAX];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof(message), format, arguments);
  va_end(arguments);

  fputs("fbm-render: ", stderr);
  for (const char* letter = message; *letter; ++letter) {
    const unsigned char byte = (unsigned char)*letter;
    fprintf(stderr, iscntrl(byte) ? "\\x%02x" : "%c", byte);
  }
  fputc('\n', stderr);
}

void* fbm_allocate(size_t bytes)
{
  void* memory = calloc(1, bytes);
  if (!memory) {
    fbm_report("out of memory");
  }
  return memory;
}
