// Usage: fbm-render-manual page|completion
#include "render/manual/manual.h"

#include <stdio.h>
#include <string.h>

int main(int argc, char** argv)
{
  if (argc == 2 && strcmp(argv[1], "page") == 0) {
    fbm_manual_page();
  } else if (argc == 2 && strcmp(argv[1], "completion") == 0) {
    fbm_manual_completion();
  } else {
    fputs("Usage: fbm-render-manual page|completion\n", stderr);
    return 2;
  }
  return fflush(stdout) != 0 || ferror(stdout);
}
