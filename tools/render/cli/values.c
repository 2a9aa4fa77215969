#include "render/cli/values.h"

#include "render/base/spelling.h"

#include "ports/catalog.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define MIN_LEVEL_DB (-60.0) // loudness meters ignore what is not well above -70
#define MIN_THRESHOLD_DB (-200.0)
#define MIN_CREST_DB 4.0 // a sine has 3 dB
#define MAX_CREST_DB 60.0

FbmStatus fbm_read_switch(const FbmFlag* flag, const char* text, void* field)
{
  (void)flag, (void)text;
  *(bool*)field = true;
  return FBM_DONE;
}

// A repeated number replaces the earlier one, but a user who names two files expects both to count.
FbmStatus fbm_read_name(const FbmFlag* flag, const char* text, void* field)
{
  const char** name = field;
  if (*name) {
    return FBM_REFUSE(
        "--%s is given twice, as '%s' and '%s'; use one call for each%s", flag->name, *name, text,
        flag->letter == 'p'                ? ", or --add for a mix"
        : strcmp(flag->name, "learn") == 0 ? ", or --add ambience --learn FILE for a mix"
                                           : "");
  }
  *name = text;
  return FBM_DONE;
}

FbmStatus fbm_read_whole(const FbmFlag* flag, const char* text, void* field)
{
  if (!fbm_parse_whole(text, flag->min, flag->max, field)) {
    return FBM_REFUSE("--%s: '%s' is not a whole number from %u to %u", flag->name, text, flag->min,
                      flag->max);
  }
  return FBM_DONE;
}

FbmStatus fbm_read_rate(const FbmFlag* flag, const char* text, void* field)
{
  const double slack_hz = 1e-6; // for the rounding in 44.1 times 1000
  double hz = 0.0;
  if (!fbm_parse_amount(text, "Hz", &hz) || fabs(hz - round(hz)) > slack_hz || hz < flag->min ||
      hz > flag->max) {
    return FBM_REFUSE("--%s: '%s' is not a sample rate; use %u to %u Hz, as in 48000 or 44.1k",
                      flag->name, text, flag->min, flag->max);
  }
  *(uint32_t*)field = (uint32_t)round(hz);
  return FBM_DONE;
}

FbmStatus fbm_read_number(const FbmFlag* flag, const char* text, void* field)
{
  double* number = field;
  const char* rest = fbm_scan_number(text, number);
  if (!rest || *rest || *number < flag->min || *number > flag->max) {
    return FBM_REFUSE("--%s: '%s' is not a number from %u to %u", flag->name, text, flag->min,
                      flag->max);
  }
  return FBM_DONE;
}

FbmStatus fbm_read_seed(const FbmFlag* flag, const char* text, void* field)
{
  if (strcasecmp(text, "random") == 0) {
    *(uint32_t*)field = FBM_RANDOM_SEED;
  } else if (!fbm_parse_whole(text, 1, FBM_MAX_SEED, field)) {
    return FBM_REFUSE("--%s: '%s' is not a seed; use a whole number from 1 to %d, or 'random'",
                      flag->name, text, FBM_MAX_SEED);
  }
  return FBM_DONE;
}

FbmStatus fbm_read_time(const FbmFlag* flag, const char* text, void* field)
{
  FbmTimeRange* range = field;
  if (!fbm_parse_times(text, range) || range->from.unit == FBM_IN_PERCENT) {
    return FBM_REFUSE("--%s: '%s' is not a length of time; write it like 10, 2.5s, 500ms, 10m, "
                      "1:30, 8h or 4096f, or as a rising range like 30s~2m",
                      flag->name, text);
  }
  return FBM_DONE;
}

FbmStatus fbm_read_timecode(const FbmFlag* flag, const char* text, void* field)
{
  FbmTimeRange* range = field;
  if (!fbm_parse_times(text, range) || range->from.unit == FBM_IN_PERCENT) {
    return FBM_REFUSE(
        "--%s: '%s' is not a time of day as H:M:S; video frames are not supported, so "
        "write frame 12 at 25 fps as a fraction of a second: 1:00:00.48",
        flag->name, text);
  }
  return FBM_DONE;
}

const char* fbm_encoding_name(FbmEncoding encoding)
{
  static const char* const names[] = {
      [FBM_NO_ENCODING] = "", [FBM_PCM_8] = "8",     [FBM_PCM_16] = "16",    [FBM_PCM_24] = "24",
      [FBM_PCM_32] = "int32", [FBM_FLOAT] = "float", [FBM_DOUBLE] = "double"};
  return names[encoding];
}

FbmStatus fbm_read_bits(const FbmFlag* flag, const char* text, void* field)
{
  for (FbmEncoding encoding = FBM_PCM_8; encoding <= FBM_DOUBLE; ++encoding) {
    if (strcasecmp(text, fbm_encoding_name(encoding)) == 0) {
      *(FbmEncoding*)field = encoding;
      return FBM_DONE;
    }
  }
  return FBM_REFUSE(
      "--%s: there is no choice '%s'; use 16, 24 or float, or else 8, int32 or double", flag->name,
      text);
}

const char* fbm_exact_name(FbmExact exact)
{
  static const char* const names[] = {[FBM_NOT_EXACT] = "",
                                      [FBM_EXACT_FBM] = "fbm",
                                      [FBM_EXACT_FGN] = "fgn",
                                      [FBM_EXACT_PERIODIC] = "periodic"};
  return names[exact];
}

FbmStatus fbm_read_exact(const FbmFlag* flag, const char* text, void* field)
{
  for (FbmExact exact = FBM_EXACT_FBM; exact <= FBM_EXACT_PERIODIC; ++exact) {
    if (strcasecmp(text, fbm_exact_name(exact)) == 0) {
      *(FbmExact*)field = exact;
      return FBM_DONE;
    }
  }
  return FBM_REFUSE("--%s: there is no choice '%s'; use fbm or fgn, or periodic", flag->name, text);
}

static const FbmChannelLayout layouts[] = {
    {"quad", 0, 4, 0x33}, {"5.1", 1, 6, 0x3F}, {"7.1", 2, 8, 0x63F}, {"ambix", 3, 4, 0}};

const FbmChannelLayout* fbm_layout_of(uint32_t port_value)
{
  return &layouts[port_value];
}

FbmStatus fbm_read_layout(const FbmFlag* flag, const char* text, void* field)
{
  for (size_t i = 0; i < sizeof(layouts) / sizeof(layouts[0]); ++i) {
    uint32_t number = 0;
    double speakers = 0.0; // so that 5,1 is 5.1
    if (strcasecmp(text, layouts[i].name) == 0 ||
        (fbm_parse_whole(text, 0, 3, &number) && number == i) ||
        (fbm_parse_amount(text, "", &speakers) &&
         strcmp(fbm_double_word(speakers).text, layouts[i].name) == 0)) {
      *(const FbmChannelLayout**)field = &layouts[i];
      return FBM_DONE;
    }
  }
  return FBM_REFUSE("--%s: there is no choice '%s'; use quad, 5.1, 7.1 or ambix", flag->name, text);
}

FbmStatus fbm_read_threshold(const FbmFlag* flag, const char* text, void* field)
{
  double* db = field;
  if ((!fbm_parse_amount(text, "dBFS", db) && !fbm_parse_amount(text, "dB", db)) ||
      *db < MIN_THRESHOLD_DB || *db > 0.0) {
    return FBM_REFUSE("--%s: '%s' is not a level from %g to 0 dBFS", flag->name, text,
                      MIN_THRESHOLD_DB);
  }
  return FBM_DONE;
}

FbmStatus fbm_read_crest(const FbmFlag* flag, const char* text, void* field)
{
  double* db = field;
  if (!fbm_parse_amount(text, "dB", db) || *db < MIN_CREST_DB || *db > MAX_CREST_DB) {
    return FBM_REFUSE("--%s: '%s' is not a ratio from %g to %g dB", flag->name, text, MIN_CREST_DB,
                      MAX_CREST_DB);
  }
  return FBM_DONE;
}

FbmStatus fbm_read_plugin(const FbmFlag* flag, const char* text, void* field)
{
  FbmSpelling spelling = {.typed = text};
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    const FbmPlugin* plugin = fbm_catalog_plugin(i);
    if (fbm_spelling_offer(&spelling, plugin->id) || strcmp(text, plugin->uri) == 0) {
      *(const FbmPlugin**)field = plugin;
      return FBM_DONE;
    }
  }
  return FBM_REFUSE("--%s: there is no plugin '%s'; did you mean '%s'?", flag->name, text,
                    spelling.nearest);
}

const char* fbm_scale_name(FbmScale scale)
{
  static const char* const names[] = {[FBM_NO_SCALE] = "",
                                      [FBM_LUFS] = "LUFS",
                                      [FBM_DBRMS] = "dBRMS",
                                      [FBM_DBFS] = "dBFS",
                                      [FBM_DBTP] = "dBTP"};
  return names[scale];
}

static bool names_scale(const char* unit, FbmScale scale)
{
  return strcasecmp(unit, fbm_scale_name(scale)) == 0 ||
         (scale == FBM_LUFS && strcasecmp(unit, "LKFS") == 0); // as American broadcasters call it
}

static FbmStatus read_level(const FbmFlag* flag, const char* text, FbmLevel* level,
                            FbmScale first_scale)
{
  const char* unit = fbm_scan_number(text, &level->db);
  for (FbmScale scale = first_scale; unit && scale <= FBM_DBTP; ++scale) {
    if (names_scale(unit + strspn(unit, " "), scale)) {
      level->scale = scale;
      return level->db >= MIN_LEVEL_DB && level->db <= 0.0
                 ? FBM_DONE
                 : FBM_REFUSE("--%s: '%s' is out of range; use %g to 0 %s", flag->name, text,
                              MIN_LEVEL_DB, fbm_scale_name(scale));
    }
  }
  return FBM_REFUSE("--%s: '%s' is not a level that it takes; write it like %s-1dBFS or -1dBTP",
                    flag->name, text, first_scale == FBM_LUFS ? "-23LUFS, -20dBRMS, " : "");
}

FbmStatus fbm_read_target(const FbmFlag* flag, const char* text, void* field)
{
  return read_level(flag, text, field, FBM_LUFS);
}

FbmStatus fbm_read_ceiling(const FbmFlag* flag, const char* text, void* field)
{
  return read_level(flag, text, field, FBM_DBFS);
}
