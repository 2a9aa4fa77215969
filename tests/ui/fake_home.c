#include "ui/fake_home.h"

#include "support/test.h"

#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>

FakeHome fake_home_enter(void)
{
  FakeHome home = {.path = "/tmp/fbm h\u00F6me XXXXXX"};
  assert_non_null(mkdtemp(home.path));
  snprintf(home.lv2, sizeof(home.lv2), "%s/.lv2", home.path);
  setenv("HOME", home.path, 1);
  return home;
}

static int remove_entry(const char* path, const struct stat* status, int kind, struct FTW* place)
{
  (void)status, (void)kind, (void)place;
  return remove(path);
}

void fake_home_leave(const FakeHome* home)
{
  setenv("HOME", "/nonexistent", 1);
  assert_int_equal(nftw(home->path, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

void fake_home_write(const FakeHome* home, const char* bundle, const char* name, const char* format,
                     ...)
{
  char path[512];
  mkdir(home->lv2, 0700);
  snprintf(path, sizeof(path), "%s/%s", home->lv2, bundle);
  mkdir(path, 0700);
  snprintf(path, sizeof(path), "%s/%s/%s", home->lv2, bundle, name);
  FILE* file = non_null(fopen(path, "w"));
  fputs("@prefix lv2: <http://lv2plug.in/ns/lv2core#> . "
        "@prefix pset: <http://lv2plug.in/ns/ext/presets#> . "
        "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . "
        "@prefix state: <http://lv2plug.in/ns/ext/state#> .\n",
        file);
  va_list arguments;
  va_start(arguments, format);
  vfprintf(file, format, arguments);
  va_end(arguments);
  assert_int_equal(fclose(file), 0);
}
