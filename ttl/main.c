#include "describe.h"
#include "turtle.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// What an earlier build left would otherwise be installed too.
static void make_empty_folder(const char* path)
{
  mkdir(path, 0777);
  DIR* folder = opendir(path);
  if (!folder) {
    fbm_turtle_fail(path, strerror(errno));
  }
  for (const struct dirent* entry = readdir(folder); entry; entry = readdir(folder)) {
    if (strstr(entry->d_name, ".ttl")) {
      unlinkat(dirfd(folder), entry->d_name, 0);
    }
  }
  closedir(folder);
}

int main(int argc, char** argv)
{
  if (argc == 2 && strcmp(argv[1], "reference") == 0) {
    fbm_describe_reference(stdout);
    return 0;
  }
  if (argc < 3) {
    fbm_turtle_fail("usage", "fbm-describe plugins BUNDLE | presets BUNDLE PRESET... | reference");
  }
  make_empty_folder(argv[2]);
  if (strcmp(argv[1], "plugins") == 0) {
    fbm_describe_plugins(argv[2]);
  } else {
    fbm_describe_presets(argv[2], argv + 3, argc - 3);
  }
  return 0;
}
