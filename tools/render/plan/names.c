#include "render/plan/names.h"

#include "render/files/output.h"
#include "render/presets/preset.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// As it was typed; of a path, the last part without its ending. It never names a folder.
static FbmWord preset_word(const FbmOrder* order)
{
  const char* name = order->request->preset ? order->request->preset : order->plugin->id;
  size_t start = 0;
  size_t end = strlen(name);
  if (fbm_preset_is_file(name)) {
    while (end > 1 && name[end - 1] == '/') {
      --end;
    }
    for (start = end; start > 0 && name[start - 1] != '/';) {
      --start;
    }
    const char* dot = strrchr(name, '.');
    end = dot && dot > name + start ? (size_t)(dot - name) : end;
  }
  FbmWord word;
  snprintf(word.text, sizeof(word.text), "%.*s", (int)(end - start), name + start);
  for (char* letter = word.text; *letter; ++letter) {
    if (*letter == '/' || iscntrl((unsigned char)*letter) || *word.text == '.') {
      *letter = '_';
    }
  }
  return word;
}

// Returns what stands for the start of `*pattern`, and moves past that.
static FbmWord take_part(const char** pattern, const FbmOrder* order, uint32_t index)
{
  const char* text = *pattern;
  FbmWord part = {{*text}};
  if (strncmp(text, "{n}", strlen("{n}")) == 0) {
    const int digits = snprintf(NULL, 0, "%u", order->request->count);
    snprintf(part.text, sizeof(part.text), "%0*u", digits & 0xF, index + 1);
  } else if (strncmp(text, "{seed}", strlen("{seed}")) == 0) {
    snprintf(part.text, sizeof(part.text), "%u", order->first_seed + index);
  } else if (strncmp(text, "{preset}", strlen("{preset}")) == 0) {
    part = preset_word(order);
  } else {
    ++*pattern;
    return part;
  }
  *pattern = strchr(text, '}') + 1;
  return part;
}

FbmStatus fbm_name_expand(char name[PATH_MAX], const char* pattern, const FbmOrder* order,
                          uint32_t index)
{
  size_t length = 0;
  *name = '\0';
  for (const char* rest = pattern; rest && *rest;) {
    const FbmWord part = take_part(&rest, order, index);
    const size_t added = strlen(part.text);
    if (length + added >= PATH_MAX) {
      return FBM_REFUSE("the name '%.40s...' is too long", pattern);
    }
    memcpy(name + length, part.text, added + 1);
    length += added;
  }
  return FBM_DONE;
}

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

static FbmStatus refuse_repeats(Claims* claims, const FbmRequest* request)
{
  qsort(claims->paths, claims->count, sizeof(char*), compare_paths);
  for (size_t i = 1; i < claims->count; ++i) {
    if (strcmp(claims->paths[i - 1], claims->paths[i]) == 0) {
      return FBM_REFUSE(
          "the name '%s' would be used for two files; %s",
          strrchr(claims->paths[i], '/') ? strrchr(claims->paths[i], '/') + 1 : claims->paths[i],
          request->count > 1 ? "with --count, put {n} or {seed} in each name" : "choose another");
    }
  }
  return FBM_DONE;
}

FbmStatus fbm_names_check(const FbmOrder* order)
{
  const FbmRequest* request = order->request;
  Claims claims = {fbm_allocate((2 * (size_t)request->count + 1) * sizeof(char*)), 0};
  FbmStatus status = claims.paths ? claim_all(&claims, request->output, order) : FBM_FAILED;
  status = status ? status : claim_all(&claims, request->plot, order);
  status = status || !request->midi ? status : claim(&claims, request->midi);
  status = status ? status : refuse_repeats(&claims, request);
  for (size_t i = 0; i < claims.count; ++i) {
    free(claims.paths[i]);
  }
  free(claims.paths);
  return status;
}
