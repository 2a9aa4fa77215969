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

static FbmStatus protect_recordings(const FbmBatchSpec* spec, const char* name)
{
  const bool needs_input = spec->options->count > 1 || fbm_names_last_stem(spec->options) > 0;
  if (needs_input && fbm_input_is_at(&spec->input, name)) {
    return FBM_REFUSE("the name '%s' would be used for two files; choose another", name);
  }
  for (const FbmBatchSpec* layer = spec; layer; layer = layer->next_layer) {
    if (fbm_input_is_at(&layer->recording, name) && !fbm_input_is_at(&spec->input, name)) {
      return FBM_REFUSE("'%s' is the recording to learn, and would be lost; choose another name",
                        name);
    }
  }
  return FBM_DONE;
}

static FbmStatus claim_all(Claims* claims, const char* pattern, const FbmBatchSpec* spec)
{
  FbmStatus status = FBM_DONE;
  for (uint32_t i = 0; pattern && i < spec->options->count && !status; ++i) {
    for (uint32_t stem = fbm_names_first_stem(spec->options);
         stem <= fbm_names_last_stem(spec->options) && !status; ++stem) {
      char name[PATH_MAX];
      status = fbm_name_expand(name, pattern, spec, (FbmFileIndex){i, stem});
      status = status ? status : claim(claims, name);
      status = status ? status : protect_recordings(spec, name);
    }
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

static const char* advise(const FbmOptions* options)
{
  if (options->output && options->plot &&
      !strstr(options->output, "{layer}") != !strstr(options->plot, "{layer}")) {
    return "for stems, put {layer} in each name";
  }
  return options->count > 1 && (lacks_number(options->output) || lacks_number(options->plot))
             ? "with --count, put {n} or {seed} in each name"
             : "choose another";
}

static FbmStatus refuse_repeats(Claims* claims, const FbmOptions* options)
{
  qsort(claims->paths, claims->count, sizeof(char*), compare_paths);
  for (size_t i = 1; i < claims->count; ++i) {
    const char* path = claims->paths[i];
    if (strcmp(claims->paths[i - 1], path) == 0) {
      const char* slash = strrchr(path, '/');
      return FBM_REFUSE("the name '%s' would be used for two files; %s", slash ? slash + 1 : path,
                        advise(options));
    }
  }
  return FBM_DONE;
}

FbmStatus fbm_collisions_check(const FbmBatchSpec* spec)
{
  const FbmOptions* options = spec->options;
  Claims claims = {
      fbm_allocate((2 * (size_t)options->count * fbm_options_layer_count(options) + 1) *
                   sizeof(char*)),
      0};
  FbmStatus status = claims.paths ? claim_all(&claims, options->output, spec) : FBM_FAILED;
  status = status ? status : claim_all(&claims, options->plot, spec);
  status = status || !options->midi ? status : claim(&claims, options->midi);
  status = status ? status : refuse_repeats(&claims, options);
  for (size_t i = 0; i < claims.count; ++i) {
    free(claims.paths[i]);
  }
  free(claims.paths);
  return status;
}
