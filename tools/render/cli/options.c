#include "render/cli/options.h"

#include "render/cli/flags.h"

#include <string.h>

void fbm_options_init(FbmOptions* options)
{
  *options = (FbmOptions){0};
  for (const FbmFlag* flag = fbm_flags; flag->name; ++flag) {
    if (flag->initial) {
      fbm_options_set(options, flag, flag->initial);
    }
  }
  options->given = 0;
}

FbmStatus fbm_options_set(FbmOptions* options, const FbmFlag* flag, const char* text)
{
  options->given |= fbm_flag_bit(flag->name);
  return flag->read(flag, text, (char*)options + flag->offset);
}

bool fbm_options_has(const FbmOptions* options, const char* name)
{
  return (options->given & fbm_flag_bit(name)) != 0;
}

bool fbm_options_typed_flag(const FbmOptions* options, const char* name)
{
  return (options->given & ~options->stored & fbm_flag_bit(name)) != 0;
}

static uint32_t place_of(const FbmOptions* options, const char* symbol)
{
  uint32_t i = 0;
  while (i < options->assignment_count && strcmp(options->assignments[i].symbol, symbol) != 0) {
    ++i;
  }
  return i;
}

void fbm_options_assign(FbmOptions* options, const char* symbol, const char* text)
{
  const uint32_t place = place_of(options, symbol);
  options->assignments[place] = (FbmAssignment){symbol, text};
  options->assignment_count += place == options->assignment_count;
}

const char* fbm_options_assigned(const FbmOptions* options, const char* symbol)
{
  return options->assignments[place_of(options, symbol)].text;
}

bool fbm_options_typed_control(const FbmOptions* options, const char* symbol)
{
  return place_of(options, symbol) < options->assignment_count - options->stored_assignments;
}
