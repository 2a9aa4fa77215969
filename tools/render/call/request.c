#include "render/call/request.h"

#include "render/call/flags.h"

#include <string.h>

void fbm_request_init(FbmRequest* request)
{
  *request = (FbmRequest){0};
  for (const FbmFlag* flag = fbm_flags; flag->name; ++flag) {
    if (flag->initial) {
      fbm_request_set(request, flag, flag->initial);
    }
  }
  request->given = 0;
}

FbmStatus fbm_request_set(FbmRequest* request, const FbmFlag* flag, const char* text)
{
  request->given |= fbm_flag_bit(flag->name);
  return flag->read(flag, text, (char*)request + flag->offset);
}

bool fbm_request_has(const FbmRequest* request, const char* name)
{
  return (request->given & fbm_flag_bit(name)) != 0;
}

bool fbm_request_typed_flag(const FbmRequest* request, const char* name)
{
  return (request->given & ~request->stored & fbm_flag_bit(name)) != 0;
}

static uint32_t place_of(const FbmRequest* request, const char* symbol)
{
  uint32_t i = 0;
  while (i < request->assignment_count && strcmp(request->assignments[i].symbol, symbol) != 0) {
    ++i;
  }
  return i;
}

void fbm_request_assign(FbmRequest* request, const char* symbol, const char* text)
{
  const uint32_t place = place_of(request, symbol);
  request->assignments[place] = (FbmAssignment){symbol, text};
  request->assignment_count += place == request->assignment_count;
}

const char* fbm_request_assigned(const FbmRequest* request, const char* symbol)
{
  return request->assignments[place_of(request, symbol)].text;
}

bool fbm_request_typed_control(const FbmRequest* request, const char* symbol)
{
  return place_of(request, symbol) < request->assignment_count - request->stored_assignments;
}
