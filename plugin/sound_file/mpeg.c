#include "sound_file/mpeg.h"

enum {
  FRAMES_TO_TRUST = 3, // in a row, since other data looks like one header quite often
  // The largest frame is at most 56 times the smallest. So with a claimed size of this many times
  // the true one, libsndfile's estimate of the length is never too short.
  SIZE_OVERSTATEMENT = 64,
  XING_HAS_FRAMES = 1,
  XING_HAS_BYTES = 2,
};

/// A frame's header, by ISO 11172-3 and 13818-3.
typedef struct {
  uint32_t size;   // in bytes; 0 if this is no header
  uint32_t stream; // the version, layer, rate and channel count, which a part must not change
  uint32_t side_info_end;
} Frame;

static uint32_t bit_rate(bool is_version_1, uint32_t layer, uint32_t index)
{
  static const uint16_t kbps[][15] = {
      {0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448},
      {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384},
      {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320},
      {0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256},
      {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160},
  };
  return 1000U * kbps[is_version_1 ? layer - 1 : layer == 1 ? 3 : 4][index];
}

static Frame frame_at(FbmBytes* bytes, uint64_t offset)
{
  static const uint32_t rates_hz[] = {44100, 48000, 32000};
  const uint32_t header = (uint32_t)fbm_bytes_number(bytes, offset, 4, true);
  const uint32_t version = header >> 19U & 3U; // 3 is MPEG-1, 2 is MPEG-2 and 0 is MPEG-2.5
  const uint32_t layer = 4 - (header >> 17U & 3U);
  const uint32_t bit_rate_index = header >> 12U & 15U;
  const uint32_t rate_index = header >> 10U & 3U;
  if (header >> 21U != 0x7FF || version == 1 || layer == 4 || bit_rate_index % 15 == 0 ||
      rate_index == 3) {
    return (Frame){0};
  }
  const bool is_version_1 = version == 3;
  const bool is_mono = (header >> 6U & 3U) == 3;
  const uint32_t rate_hz = rates_hz[rate_index] / (is_version_1 ? 1 : version == 2 ? 2 : 4);
  const uint32_t samples = layer == 1 ? 384 : layer == 3 && !is_version_1 ? 576 : 1152;
  const uint32_t slot_bytes = layer == 1 ? 4 : 1;
  const uint32_t slots =
      samples / 8 / slot_bytes * bit_rate(is_version_1, layer, bit_rate_index) / rate_hz;
  const uint32_t side_info_bytes = is_version_1 ? (is_mono ? 17 : 32) : (is_mono ? 9 : 17);
  return (Frame){(slots + (header >> 9U & 1U)) * slot_bytes, (header & 0x1E0C00U) | is_mono,
                 4 + side_info_bytes};
}

// An encoder may begin a file with a silent "Xing" frame that counts the frames and bytes.
static bool is_xing(FbmBytes* bytes, uint64_t offset, Frame frame)
{
  return fbm_bytes_match(bytes, offset + frame.side_info_end, "Xing") ||
         fbm_bytes_match(bytes, offset + frame.side_info_end, "Info");
}

static bool begins_run(FbmBytes* bytes, uint64_t offset)
{
  const Frame first = frame_at(bytes, offset);
  for (int i = 0; i < FRAMES_TO_TRUST; ++i) {
    const Frame frame = frame_at(bytes, offset);
    if (!frame.size || frame.stream != first.stream) {
      return i > 1 && offset == bytes->size;
    }
    offset += frame.size;
  }
  return true;
}

static FbmFilePart describe_run(FbmBytes* bytes, uint64_t start)
{
  const Frame first = frame_at(bytes, start);
  const uint64_t xing = start + first.side_info_end;
  const uint64_t flags =
      is_xing(bytes, start, first) ? fbm_bytes_number(bytes, xing + 4, 4, true) : 0;
  const uint64_t stated_frames =
      (flags & XING_HAS_FRAMES) ? fbm_bytes_number(bytes, xing + 8, 4, true) : 0;
  const uint64_t stated_bytes =
      stated_frames && (flags & XING_HAS_BYTES) ? fbm_bytes_number(bytes, xing + 12, 4, true) : 0;

  FbmFilePart part = {.kind = FBM_PART_MPEG, .start = start, .end = start + first.size};
  for (uint64_t count = 0; !stated_frames || count < stated_frames; ++count) {
    const Frame frame = frame_at(bytes, part.end);
    if (!frame.size || frame.stream != first.stream || is_xing(bytes, part.end, frame)) {
      break;
    }
    if (part.end + frame.size > bytes->size) {
      part.fault = FBM_PART_CUT_SHORT;
      break;
    }
    part.end += frame.size;
  }
  // The decoder prints a warning if the size is not the one that the Xing frame states.
  const uint64_t size = part.end - start;
  part.states_length = stated_frames > 0;
  part.claimed_end = start + (!part.states_length   ? SIZE_OVERSTATEMENT * size
                              : stated_bytes > size ? stated_bytes
                                                    : size);
  return part;
}

bool fbm_mpeg_describe(FbmFilePart* part, FbmBytes* bytes, uint64_t start, uint64_t limit)
{
  for (; start < limit && start < bytes->size; ++start) {
    if (begins_run(bytes, start)) {
      *part = describe_run(bytes, start);
      return true;
    }
  }
  return false;
}

bool fbm_mpeg_describe_next(FbmFilePart* part, FbmBytes* bytes)
{
  uint64_t start = part->end;
  const bool has_other_tag =
      fbm_bytes_match(bytes, start, "APETAGEX") || fbm_bytes_match(bytes, start, "LYRICSBEGIN");
  start += fbm_bytes_match(bytes, start, "TAG") ? FBM_ID3V1_BYTES : 0;
  start = fbm_bytes_skip_id3(bytes, start);
  if (!fbm_mpeg_describe(part, bytes, start, bytes->size)) {
    return false;
  }
  if (part->start != start && !has_other_tag) {
    part->fault = FBM_PART_DAMAGED;
  }
  return true;
}
