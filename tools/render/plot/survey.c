#include "render/plot/survey.h"

#include "dsp/common.h"

#define STRIP_S 0.05

enum {
  LEAST_SEGMENT = 16,
  MOST_SEGMENTS = 512, // a long sound is sampled, so that its plot takes no longer
  MOST_STRIPS_A_COLUMN = 4,
};

static void take_segment(void* data, size_t index, const FbmDensity* segment)
{
  (void)index;
  FbmSurvey* survey = data;
  survey->spectrum.bins = segment->bins;
  survey->spectrum.bin_hz = segment->bin_hz;
  for (size_t k = 0; k < segment->bins; ++k) {
    survey->spectrum.densities[k] += segment->densities[k] / (double)survey->welch.count;
  }
}

static void take_strip(void* data, size_t index, const FbmDensity* strip)
{
  FbmSurvey* survey = data;
  const size_t each = survey->strips.count / FBM_GRAM_COLUMNS;
  for (size_t row = 0; row < FBM_GRAM_ROWS; ++row) {
    const double high_hz = fbm_axis_value(survey->gram_axis, 1.0 - (double)row / FBM_GRAM_ROWS);
    const double low_hz =
        fbm_axis_value(survey->gram_axis, 1.0 - (double)(row + 1) / FBM_GRAM_ROWS);
    const double density = // at least a bin wide, which joins the bins by lines
        fbm_density_within(strip, fmin(low_hz, high_hz - strip->bin_hz), high_hz);
    survey->gram[row][index / each] += (float)(density * low_hz * M_LN2 / (double)each);
  }
}

static size_t segment_size(double wanted, uint64_t points)
{
  const double size = exp2(floor(log2(fbm_clamp(wanted, LEAST_SEGMENT, FBM_MAX_SEGMENT))));
  return size <= (double)points ? (size_t)size : 0;
}

static void prepare(FbmAnalyser* analyser, FbmSurvey* survey, uint64_t thinning,
                    FbmSegmentTaker take)
{
  analyser->rate_hz = survey->job->format.rate_hz;
  analyser->thinning = thinning;
  analyser->points = survey->job->format.frames / thinning;
  analyser->take = take;
  analyser->data = survey;
}

// Slow lanes are thinned, so that a segment can be long enough for them.
void fbm_survey_begin(FbmSurvey* survey, const FbmJob* job)
{
  const FbmFormat* format = &job->format;
  const bool is_slow = fbm_order_makes_lanes(job->order);
  survey->job = job;
  survey->columns = (size_t)fmin((double)format->frames, FBM_WAVE_COLUMNS);
  survey->law = fbm_law_of(job);

  FbmAnalyser* welch = &survey->welch;
  const double thinning =
      fmin(format->rate_hz / (8.0 * survey->law.high_hz), (double)format->frames / 256.0);
  prepare(welch, survey, is_slow ? (uint64_t)fmax(1.0, thinning) : 1, take_segment);
  const double wanted = is_slow
                            ? 16.0 * format->rate_hz / (double)welch->thinning / survey->law.low_hz
                            : format->rate_hz / 2.0;
  welch->size = segment_size(fmin(wanted, (double)welch->points / 2.0), welch->points);
  welch->count =
      welch->size ? (size_t)fmin(3.0 * (double)welch->points / (double)welch->size, MOST_SEGMENTS)
                  : 0;

  FbmAnalyser* strips = &survey->strips;
  prepare(strips, survey, 1, take_strip);
  strips->size = is_slow
                     ? 0
                     : segment_size(fmin(STRIP_S * format->rate_hz, (double)format->frames / 8.0),
                                    format->frames);
  if (strips->size) {
    const double each = 2.0 * (double)format->frames / (double)(FBM_GRAM_COLUMNS * strips->size);
    strips->count = FBM_GRAM_COLUMNS * (size_t)fbm_clamp(ceil(each), 1.0, MOST_STRIPS_A_COLUMN);
    survey->gram_axis =
        (FbmAxis){1.5 * format->rate_hz / (double)strips->size, format->rate_hz / 2.0, true, "Hz"};
  }
}

// Column c holds the frames from c frames / columns on, rounded up.
static void outline(FbmSurvey* survey, const FbmBlock* block, size_t channel)
{
  const uint64_t frames = survey->job->format.frames;
  FbmOutline* outline = &survey->outlines[channel];
  size_t column = 0;
  uint64_t next = 0;
  for (size_t i = 0; i < block->frames; ++i) {
    const uint64_t frame = block->first_frame + i;
    const double sample = block->samples[i * block->channels + channel];
    if (frame >= next) {
      column = (size_t)(frame * survey->columns / frames);
      next = ((column + 1) * frames + survey->columns - 1) / survey->columns;
      if (frame == (column * frames + survey->columns - 1) / survey->columns) {
        outline->lows[column] = outline->highs[column] = sample;
      }
    }
    outline->lows[column] = sample < outline->lows[column] ? sample : outline->lows[column];
    outline->highs[column] = sample > outline->highs[column] ? sample : outline->highs[column];
    outline->squares[column] += sample * sample;
  }
}

static void trace_path(FbmSurvey* survey, const FbmBlock* block)
{
  const uint64_t step = (survey->job->format.frames + FBM_PATH_POINTS - 1) / FBM_PATH_POINTS;
  for (uint64_t i = survey->path_count * step - block->first_frame; i < block->frames; i += step) {
    const float* frame = &block->samples[i * block->channels];
    survey->path[survey->path_count++] = (FbmPoint){frame[0], frame[block->channels > 1]};
  }
}

void fbm_survey_add(FbmSurvey* survey, const FbmBlock* block)
{
  for (size_t channel = 0; channel < block->channels; ++channel) {
    outline(survey, block, channel);
  }
  trace_path(survey, block);
  if (survey->welch.count) {
    fbm_analyser_feed(&survey->welch, block);
  }
  if (survey->strips.count) {
    fbm_analyser_feed(&survey->strips, block);
  }
  if (block->precise && block->first_frame == 0) {
    survey->exact_hurst = fbm_law_hurst_by_steps(block->precise, survey->job);
  }
  survey->frames_seen += block->frames;
}

FbmAxis fbm_survey_time(const FbmSurvey* survey)
{
  const FbmFormat* format = &survey->job->format;
  const double start_s = (double)format->start_frame / format->rate_hz;
  return (FbmAxis){start_s, start_s + (double)format->frames / format->rate_hz, false, "s"};
}
