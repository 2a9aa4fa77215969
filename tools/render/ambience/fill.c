// Beside a gap the input is faded out quickly, so that a cut leaves no step. The Ambience makes up
// the power that the input lacks there, whether through that fade or through an editor's own.
//
//   input     ----------------.             gap             .----------------
//   Ambience  . . . . . . . . /-----------------------------\ . . . . . . . .
//                 | 20 ms     |                             |     20 ms |
#include "render/ambience/fill.h"

#include "render/ambience/noise_floor.h"
#include "render/base/decibels.h"
#include "render/sources/plugin_source.h"

#include "dsp/common.h"

#define CUT_FADE_MS 5.0
#define OUTER_FADE_MS 3.0 // of the Ambience, where an editor's fade is longer than the edge
#define BLEND_MS 3.0      // over which the makeup gain is smoothed

// How much of the Ambience is measured: for the makeup gain, and for the warning that it is loud.
#define MAKEUP_MEASURE_S 2.0
#define LEVEL_MEASURE_S 8.0 // long enough to hold some speech, if the model has learned any

typedef struct {
  FbmStream stream;
  const FbmJob* job;
  size_t gap_count;
  size_t next_gap;       // the first that does not end before the current frame
  double ambience_power; // of the differences between its samples, as a gap's edges are measured
  FbmInputReader reader;
} Fill;

typedef struct {
  double input;
  double ambience;
} Gains;

size_t fbm_fill_gap_count(const FbmJob* job)
{
  const FbmGaps* gaps = &job->spec->gaps;
  const uint64_t file_end = job->start.frames + job->duration.frames;
  const uint64_t end = file_end > job->spec->input.frames ? file_end : job->spec->input.frames;
  const uint64_t trailing_frames = end - gaps->list[gaps->count - 1].start;
  return trailing_frames < fbm_edge_frames(job->format.rate_hz) ? gaps->count - 1 : gaps->count;
}

// From 0 to 1 with no slope at either end, and at equal power with its mirror image.
static double fade(double share)
{
  const double rise = sin(FBM_PI / 2.0 * fbm_clamp(share, 0.0, 1.0));
  return sin(FBM_PI / 2.0 * rise * rise);
}

// Returns the gain at which the Ambience makes up for an editor's fade. Such a fade only rises, so
// the highest power nearer to the gap is kept, which steadies the measurement. The gains for each
// millisecond are blended by raised cosines, since any corner would click in a deep rumble.
static double makeup_gain(const FbmGapEdge* edge, double distance_ms, double ambience_power)
{
  double share = 0.0;
  double sum = 0.0;
  double weights = 0.0;
  for (size_t i = 0; i < FBM_EDGE_MS; ++i) {
    share = fmax(share, fmin((double)edge->powers[i] / ambience_power, 1.0));
    const double offset = fabs((double)i + 0.5 - distance_ms) / BLEND_MS;
    const double weight = offset < 1.0 ? 1.0 + cos(FBM_PI * offset) : 0.0;
    sum += weight * sqrt(1.0 - share);
    weights += weight;
  }
  return sum / weights;
}

static void add_edge(Gains* gains, const Fill* fill, const FbmGapEdge* edge, uint64_t distance)
{
  const uint32_t edge_frames = fbm_edge_frames(fill->job->format.rate_hz);
  if (distance >= edge_frames) {
    return;
  }
  const double distance_ms = ((double)distance + 1.0) * FBM_EDGE_MS / edge_frames;
  const double kept = fade(distance_ms / CUT_FADE_MS);
  const double makeup = makeup_gain(edge, distance_ms, fill->ambience_power);
  const double lacking = 1.0 - kept * kept * (1.0 - makeup * makeup);
  gains->input *= kept;
  gains->ambience =
      fmax(gains->ambience, sqrt(lacking) * fade((FBM_EDGE_MS - distance_ms) / OUTER_FADE_MS));
}

static Gains gains_at(Fill* fill, uint64_t frame)
{
  const FbmGap* gaps = fill->job->spec->gaps.list;
  while (fill->next_gap < fill->gap_count && gaps[fill->next_gap].end <= frame) {
    ++fill->next_gap;
  }
  Gains gains = {1.0, 0.0};
  if (fill->next_gap < fill->gap_count) {
    const FbmGap* next = &gaps[fill->next_gap];
    if (frame >= next->start) {
      return (Gains){0.0, 1.0};
    }
    add_edge(&gains, fill, &next->before, next->start - 1 - frame);
  }
  if (fill->next_gap > 0) {
    const FbmGap* previous = &gaps[fill->next_gap - 1];
    add_edge(&gains, fill, &previous->after, frame - previous->end);
  }
  return gains;
}

static FbmStatus read_filled(FbmStream* stream, float* samples, uint32_t frames)
{
  Fill* fill = (Fill*)stream;
  const uint64_t first = fill->job->start.frames + stream->position;
  FbmStatus status = fbm_stream_read(stream->below, samples, frames);
  status = status ? status : fbm_input_reader_read(&fill->reader, first, frames);
  double* precise = fill->reader.samples;
  for (size_t frame = 0; frame < frames && !status; ++frame) {
    const Gains gains = gains_at(fill, first + frame);
    for (size_t i = frame * stream->channels; i < (frame + 1) * stream->channels; ++i) {
      if (gains.input < 1.0 || gains.ambience > 0.0) {
        precise[i] = gains.input * precise[i] + gains.ambience * (double)samples[i];
      }
      samples[i] = (float)precise[i];
    }
  }
  stream->precise = precise;
  return status;
}

// Adds the power of the Ambience's first seconds, or that of the differences between its samples.
static FbmStatus measure_ambience(double* power, const FbmJob* job, double seconds,
                                  bool of_differences, FbmProgress* progress)
{
  enum {
    FRAMES = 1024
  };
  FbmStream* ambience = NULL;
  FbmStatus status = fbm_plugin_source_push(&ambience, job, 0, progress);
  const size_t channels = job->format.channels;
  const size_t reads = (size_t)(seconds * job->format.rate_hz / FRAMES);
  for (size_t read = 0; read < reads && !status; ++read) {
    float samples[2 * FRAMES];
    status = fbm_stream_read(ambience, samples, FRAMES);
    for (size_t i = channels; i < FRAMES * channels && !status; ++i) {
      *power += pow((double)(samples[i] - (of_differences ? samples[i - channels] : 0.0F)), 2.0) /
                (double)(reads * (FRAMES - 1) * channels);
    }
  }
  fbm_stream_close(ambience);
  return status;
}

double fbm_fill_excess_db(const FbmJob* job)
{
  FbmProgressCounter counter = 0;
  FbmProgress hidden_progress = fbm_progress_start(&counter, "measuring", 1, false);
  const FbmBatchSpec* spec = job->spec;
  double power = 0.0;
  double floor_db = NAN;
  if (measure_ambience(&power, job, LEVEL_MEASURE_S, false, &hidden_progress) ||
      fbm_noise_floor_measure(&floor_db, &spec->gaps, fbm_fill_gap_count(job), &spec->input)) {
    return NAN;
  }
  return fbm_power_db(power) - floor_db;
}

static void release(FbmStream* stream)
{
  fbm_input_reader_close(&((Fill*)stream)->reader);
}

FbmStatus fbm_fill_push(FbmStream** top, const FbmJob* job, FbmProgress* progress)
{
  double power = 1e-30;
  FbmStatus status = measure_ambience(&power, job, MAKEUP_MEASURE_S, true, progress);
  status = status ? status : fbm_plugin_source_push(top, job, (int64_t)job->start.frames, progress);
  Fill* fill = status ? NULL : fbm_stream_push(top, sizeof(Fill), read_filled);
  if (!fill) {
    return status ? status : FBM_FAILED;
  }
  fill->stream.release = release;
  fill->job = job;
  fill->gap_count = fbm_fill_gap_count(job);
  fill->ambience_power = power;
  return fbm_input_reader_open(&fill->reader, &job->spec->input);
}
