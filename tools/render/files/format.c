#include "render/files/format.h"

#include "render/base/spelling.h"
#include "render/files/output.h"

#include <sndfile.h>

#include <string.h>

enum {
  HEADER_ALLOWANCE_BYTES = 1 << 16,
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
  return format->frames * format->channels * fbm_encoding_bytes(format->encoding);
}

FbmEncoding fbm_encoding_of(int sndfile_format)
{
  static const FbmEncoding encodings[] = {
      [SF_FORMAT_PCM_S8] = FBM_PCM_8,  [SF_FORMAT_PCM_U8] = FBM_PCM_8,
      [SF_FORMAT_PCM_16] = FBM_PCM_16, [SF_FORMAT_PCM_24] = FBM_PCM_24,
      [SF_FORMAT_PCM_32] = FBM_PCM_32, [SF_FORMAT_FLOAT] = FBM_FLOAT,
      [SF_FORMAT_DOUBLE] = FBM_DOUBLE};
  const size_t subtype = (size_t)(sndfile_format & SF_FORMAT_SUBMASK);
  return subtype < sizeof(encodings) / sizeof(encodings[0]) ? encodings[subtype] : FBM_NO_ENCODING;
}

static const char* find_misfit(const FbmFormat* format)
{
  const bool is_huge = fbm_format_data_bytes(format) > UINT32_MAX - HEADER_ALLOWANCE_BYTES;
  if (format->container == FBM_AIFF && is_huge) {
    return "AIFF holds at most 4 GiB; use .wav or .flac, or a shorter --duration";
  }
  if (format->is_loop && format->frames > UINT32_MAX) {
    return "loop points reach at most 4294967295 frames; use a shorter --duration";
  }
  if (format->container == FBM_FLAC && format->encoding > FBM_PCM_24) {
    return "FLAC cannot hold --bits float, int32 or double; use 16 or 24, or .wav";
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

FbmStatus fbm_format_check(const FbmFormat* format, const char* path)
{
  const char* misfit = find_misfit(format);
  return misfit ? FBM_REFUSE("'%s': %s", path, misfit) : FBM_DONE;
}
