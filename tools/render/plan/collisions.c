#include "render/plan/collisions.h"

#include "render/files/output.h"
#include "render/plan/names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  char** paths;
  size_t count;
} Claims;

// What cannot be resolved is compared as it stands; writing it will fail with the reason.
static FbmStatus claim(Claims* claims, const char* name)
{
  char target[PATH_MAX];
  char folder[PATH_MAX];
  char path[2 * PATH_MAX];
  snprintf(path, sizeof(path), "%s", name);
  if (fbm_output_follow_links(target, name) == 0) {
    char* slash = strrchr(target, '/');
    const char* base = slash ? slash + 1 : target;
    if (slash) {
      *slash = '\0';
    }
    if (realpath(slash ? target : ".", folder)) {
      snprintf(path, sizeof(path), "%s/%s", folder, base);
    }
  }
  claims->paths[claims->count] = strdup(path);
  return claims->paths[claims->count++] ? FBM_DONE : FBM_FAIL("out of memory");
}

static FbmStatus claim_all(Claims* claims, const char* pattern, const FbmOrder* order)
{
  FbmStatus status = FBM_DONE;
  for (uint32_t i = 0; pattern && i < order->request->count && !status; ++i) {
    char name[PATH_MAX];
    status = fbm_name_expand(name, pattern, order, i);
    status = status ? status : claim(claims, name);
  }
  return status;
}

static int compare_paths(const void* a, const void* b)
{
  return strcmp(*(char* const*)a, *(char* const*)b);
}

static bool lacks_number(const char* pattern)
{
  return pattern && !strstr(pattern, "{n}") && !strstr(pattern, "{seed}");
}

static const char* advise(const FbmRequest* request)
{
  return request->count > 1 && (lacks_number(request->output) || lacks_number(request->plot))
             ? "with --count, put {n} or {seed} in each name"
             : "choose another";
}

static FbmStatus refuse_repeats(Claims* claims, const FbmRequest* request)
{
  qsort(claims->paths, claims->count, sizeof(char*), compare_paths);
  for (size_t i = 1; i < claims->count; ++i) {
    const char* path = claims->paths[i];
    if (strcmp(claims->paths[i - 1], path) == 0) {
      const char* slash = strrchr(path, '/');
      return FBM_REFUSE("the name '%s' would be used for two files; %s", slash ? slash + 1 : path,
                        advise(request));
    }
  }
  return FBM_DONE;
}

FbmStatus fbm_collisions_check(const FbmOrder* order)
{
  const FbmRequest* request = order->request;
  Claims claims = {fbm_allocate((2 * (size_t)request->count + 2) * sizeof(char*)), 0};
  FbmStatus status = claims.paths ? claim_all(&claims, request->output, order) : FBM_FAILED;
  status = status ? status : claim_all(&claims, request->plot, order);
  status = status || !request->midi ? status : claim(&claims, request->midi);
  const bool needs_input_kept = request->input && request->count > 1; // one file may replace it
  status = status || !needs_input_kept ? status : claim(&claims, request->input);
  status = status ? status : refuse_repeats(&claims, request);
  for (size_t i = 0; i < claims.count; ++i) {
    free(claims.paths[i]);
  }
  free(claims.paths);
  return status;
}
