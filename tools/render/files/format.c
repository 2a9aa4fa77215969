#include "render/files/format.h"

#include "render/base/spelling.h"
#include "render/files/output.h"

#include <string.h>

enum {
  HEADER_ALLOWANCE_BYTES = 1 << 16,
  MAX_AIFF_TEXT_BYTES = 8000, // libsndfile cannot open a file with more
  MAX_VORBIS_RATE_HZ = 200000,
  MAX_FLAC_ODD_RATE_HZ = 65535, // above it, a FLAC frame's header counts in tens
};

// Leaves `container` alone unless the ending is known.
static bool find_ending(FbmContainer* container, FbmSpelling* spelling, const char* path)
{
  static const struct {
    const char* ending;
    FbmContainer container;
  } endings[] = {{".wav", FBM_WAV},  {".flac", FBM_FLAC}, {".ogg", FBM_OGG},  {".aiff", FBM_AIFF},
                 {".aif", FBM_AIFF}, {".csv", FBM_CSV},   {".mid", FBM_MIDI}, {".midi", FBM_MIDI}};

  const char* dot = strrchr(path, '.');
  *spelling = (FbmSpelling){.typed = dot ? dot : ""};
  for (size_t i = 0; i < sizeof(endings) / sizeof(endings[0]); ++i) {
    if (fbm_spelling_offer(spelling, endings[i].ending)) {
      *container = endings[i].container;
      return true;
    }
  }
  return false;
}

bool fbm_format_names_midi(const char* path)
{
  FbmContainer container = FBM_WAV;
  return find_ending(&container, &(FbmSpelling){0}, path) && container == FBM_MIDI;
}

FbmStatus fbm_format_choose(FbmFormat* format, const char* path)
{
  FbmSpelling spelling;
  if (find_ending(&format->container, &spelling, path) || fbm_output_is_stream(path)) {
    return FBM_DONE;
  }
  if (spelling.distance == 1) { // .mp3 is no slip for .mid
    return FBM_REFUSE("--output: '%s' has an unknown ending; did you mean '%s'?", path,
                      spelling.nearest);
  }
  return FBM_REFUSE("--output: '%s' must end in .wav, .flac, .ogg, .aiff, .csv or .mid", path);
}

uint64_t fbm_format_data_bytes(const FbmFormat* format)
{
  return format->frames * format->channels * format->encoding;
}

static const char* find_misfit(const FbmFormat* format, bool is_huge)
{
  if (format->container == FBM_AIFF && is_huge) {
    return "AIFF holds at most 4 GiB; use .wav or .flac, or a shorter --duration";
  }
  if (format->container == FBM_AIFF && strlen(format->settings) > MAX_AIFF_TEXT_BYTES) {
    return "the sweeps have too many points for AIFF to record; use .wav or .flac";
  }
  if (format->is_loop && format->frames > UINT32_MAX) {
    return "loop points reach at most 4294967295 frames; use a shorter --duration";
  }
  if (format->container == FBM_FLAC && format->encoding == FBM_FLOAT) {
    return "FLAC cannot hold --bits float; use 16 or 24, or .wav";
  }
  if (format->container == FBM_FLAC && format->rate_hz > MAX_FLAC_ODD_RATE_HZ &&
      format->rate_hz % 10) {
    return "FLAC needs a --rate above 65535 to be a multiple of 10";
  }
  if (format->container == FBM_OGG && format->rate_hz > MAX_VORBIS_RATE_HZ) {
    return "Ogg Vorbis needs a --rate of at most 200000";
  }
  return NULL;
}

FbmStatus fbm_format_fit(FbmFormat* format, const char* path)
{
  const bool is_huge = fbm_format_data_bytes(format) > UINT32_MAX - HEADER_ALLOWANCE_BYTES;
  if (format->container == FBM_WAV && is_huge) {
    format->container = FBM_RF64;
  }
  const char* misfit = find_misfit(format, is_huge);
  return misfit ? FBM_REFUSE("'%s': %s", path, misfit) : FBM_DONE;
}
