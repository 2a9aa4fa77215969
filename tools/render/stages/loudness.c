// libebur128 weighs the sound, and the gating is done here. Its own either keeps every block, or
// sorts them into steps of 0.1 LU, whose rounding at the gate moves a short sound by several steps.
#include "render/stages/loudness.h"

#include "dsp/common.h"

#include <ebur128.h>

// From ITU-R BS.1770.
#define OFFSET_LUFS (-0.691)
#define ABSOLUTE_GATE_LUFS (-70.0)
#define RELATIVE_GATE_LU (-10.0)

enum {
  HOPS_A_SECOND = 10,
  HOPS_A_BLOCK = 4,
  BINS_A_LU = 200,
  BIN_COUNT = 100 * BINS_A_LU,
};

const bool fbm_loudness_is_built = true;

/// The blocks of one loudness.
typedef struct {
  double count;
  double power; // their sum
} Bin;

typedef struct {
  FbmStream stream;
  ebur128_state* state;
  uint32_t hop_frames;
  double max_lufs;
  Bin bins[BIN_COUNT];
} Meter;

static uint32_t bin_at(double lufs)
{
  return (uint32_t)fbm_clamp((lufs - ABSOLUTE_GATE_LUFS) * BINS_A_LU, 0.0, BIN_COUNT - 1);
}

static void count_block(Meter* meter)
{
  double lufs = -HUGE_VAL;
  ebur128_loudness_momentary(meter->state, &lufs);
  meter->max_lufs = fmax(meter->max_lufs, lufs);
  if (lufs > ABSOLUTE_GATE_LUFS) {
    Bin* bin = &meter->bins[bin_at(lufs)];
    bin->count += 1.0;
    bin->power += pow(10.0, (lufs - OFFSET_LUFS) / 10.0);
  }
}

static FbmStatus read_metered(FbmStream* stream, float* samples, uint32_t frames)
{
  Meter* meter = (Meter*)stream;
  const FbmStatus status = fbm_stream_read(stream->below, samples, frames);
  for (uint32_t done = 0; !status && done < frames;) {
    const uint64_t first = stream->position + done;
    const uint32_t left_in_hop = meter->hop_frames - (uint32_t)(first % meter->hop_frames);
    const uint32_t part = fbm_min_u32(frames - done, left_in_hop);
    if (ebur128_add_frames_float(meter->state, samples + (size_t)done * stream->channels, part)) {
      return FBM_FAIL("out of memory");
    }
    done += part;
    if (part == left_in_hop && (first + part) / meter->hop_frames >= HOPS_A_BLOCK) {
      count_block(meter);
    }
  }
  return status;
}

static void release(FbmStream* stream)
{
  ebur128_destroy(&((Meter*)stream)->state);
}

// libebur128's own weights suit all layouts but these. Of Ambisonics only the omnidirectional
// channel is measured, since the others are directions and not speakers.
static void set_weights(ebur128_state* state, const FbmChannelLayout* layout)
{
  static const int of_7_1[] = {EBUR128_LEFT,  EBUR128_RIGHT, EBUR128_CENTER, EBUR128_UNUSED,
                               EBUR128_Mp135, EBUR128_Mm135, EBUR128_Mp090,  EBUR128_Mm090};
  for (uint32_t i = 0; layout && i < layout->channels; ++i) {
    if (!layout->channel_mask) {
      ebur128_set_channel(state, i, i == 0 ? EBUR128_CENTER : EBUR128_UNUSED);
    } else if (layout->channels == 8) {
      ebur128_set_channel(state, i, of_7_1[i]);
    }
  }
}

FbmStatus fbm_loudness_push(FbmStream** top, const FbmFormat* format)
{
  const uint32_t rate_hz = format->rate_hz;
  Meter* meter = fbm_stream_push(top, sizeof(Meter), read_metered);
  if (!meter) {
    return FBM_FAILED;
  }
  meter->state = ebur128_init(meter->stream.channels, rate_hz, EBUR128_MODE_M);
  if (!meter->state) {
    return FBM_FAIL("out of memory");
  }
  set_weights(meter->state, format->layout);
  meter->max_lufs = -HUGE_VAL;
  meter->hop_frames = rate_hz / HOPS_A_SECOND; // rounded down, so that 0.4 s holds a block
  meter->stream.release = release;
  return FBM_DONE;
}

static double mean_lufs(const Meter* meter, uint32_t first_bin)
{
  Bin total = {0};
  for (uint32_t i = first_bin; i < BIN_COUNT; ++i) {
    total.count += meter->bins[i].count;
    total.power += meter->bins[i].power;
  }
  return total.count > 0.0 ? OFFSET_LUFS + 10.0 * log10(total.power / total.count) : -HUGE_VAL;
}

double fbm_loudness_lufs(const FbmStream* stream)
{
  const Meter* meter = (const Meter*)stream;
  return mean_lufs(meter, bin_at(mean_lufs(meter, 0) + RELATIVE_GATE_LU));
}

double fbm_loudness_max_momentary_lufs(const FbmStream* stream)
{
  return ((const Meter*)stream)->max_lufs;
}
