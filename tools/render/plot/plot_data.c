#include "render/plot/plot_data.h"

#include "dsp/common.h"

#define STFT_SEGMENT_S 0.05

enum {
  MIN_SEGMENT = 16,
  MAX_WELCH_SEGMENTS = 512, // a long sound is sampled, so that its plot takes no longer
  MAX_SEGMENTS_PER_COLUMN = 4,
};

static void add_to_spectrum(void* context, size_t index, const FbmDensity* segment)
{
  (void)index;
  FbmPlotData* data = context;
  data->spectrum.bins = segment->bins;
  data->spectrum.bin_hz = segment->bin_hz;
  for (size_t k = 0; k < segment->bins; ++k) {
    data->spectrum.densities[k] += segment->densities[k] / (double)data->welch.count;
  }
}

static void add_to_spectrogram(void* context, size_t index, const FbmDensity* segment)
{
  FbmPlotData* data = context;
  const size_t per_column = data->stft.count / FBM_SPECTROGRAM_COLUMNS;
  for (size_t row = 0; row < FBM_SPECTROGRAM_ROWS; ++row) {
    const double high_hz =
        fbm_axis_value(data->spectrogram_axis, 1.0 - (double)row / FBM_SPECTROGRAM_ROWS);
    const double low_hz =
        fbm_axis_value(data->spectrogram_axis, 1.0 - (double)(row + 1) / FBM_SPECTROGRAM_ROWS);
    const double density = // at least a bin wide, which joins the bins by lines
        fbm_density_within(segment, fmin(low_hz, high_hz - segment->bin_hz), high_hz);
    data->spectrogram[row][index / per_column] +=
        (float)(density * low_hz * M_LN2 / (double)per_column);
  }
}

static size_t segment_size(double wanted, uint64_t points)
{
  const double size = exp2(floor(log2(fbm_clamp(wanted, MIN_SEGMENT, FBM_MAX_SEGMENT))));
  return size <= (double)points ? (size_t)size : 0;
}

static void prepare(FbmAnalyser* analyser, FbmPlotData* data, uint64_t decimation,
                    FbmSegmentHandler on_segment)
{
  analyser->rate_hz = data->job->format.rate_hz;
  analyser->decimation = decimation;
  analyser->points = data->job->format.frames / decimation;
  analyser->on_segment = on_segment;
  analyser->context = data;
}

// Slow lanes are decimated, so that a segment can be long enough for them.
void fbm_plot_data_begin(FbmPlotData* data, const FbmJob* job)
{
  const FbmFormat* format = &job->format;
  const bool is_slow = fbm_batch_spec_makes_lanes(job->spec);
  data->job = job;
  data->columns = (size_t)fmin((double)format->frames, FBM_WAVE_COLUMNS);
  data->law = fbm_power_law_of(job);

  FbmAnalyser* welch = &data->welch;
  const double decimation =
      fmin(format->rate_hz / (8.0 * data->law.high_hz), (double)format->frames / 256.0);
  prepare(welch, data, is_slow ? (uint64_t)fmax(1.0, decimation) : 1, add_to_spectrum);
  const double wanted = is_slow
                            ? 16.0 * format->rate_hz / (double)welch->decimation / data->law.low_hz
                            : format->rate_hz / 2.0;
  welch->size = segment_size(fmin(wanted, (double)welch->points / 2.0), welch->points);
  welch->count = welch->size ? (size_t)fmin(3.0 * (double)welch->points / (double)welch->size,
                                            MAX_WELCH_SEGMENTS)
                             : 0;

  FbmAnalyser* stft = &data->stft;
  prepare(stft, data, 1, add_to_spectrogram);
  stft->size =
      is_slow ? 0
              : segment_size(fmin(STFT_SEGMENT_S * format->rate_hz, (double)format->frames / 8.0),
                             format->frames);
  if (stft->size) {
    const double per_column =
        2.0 * (double)format->frames / (double)(FBM_SPECTROGRAM_COLUMNS * stft->size);
    stft->count =
        FBM_SPECTROGRAM_COLUMNS * (size_t)fbm_clamp(ceil(per_column), 1.0, MAX_SEGMENTS_PER_COLUMN);
    data->spectrogram_axis =
        (FbmAxis){1.5 * format->rate_hz / (double)stft->size, format->rate_hz / 2.0, true, "Hz"};
  }
}

// Column c holds the frames from c frames / columns on, rounded up.
static void add_to_overview(FbmPlotData* data, const FbmBlock* block, size_t channel)
{
  const uint64_t frames = data->job->format.frames;
  FbmWaveformOverview* overview = &data->overviews[channel];
  size_t column = 0;
  uint64_t next = 0;
  for (size_t i = 0; i < block->frames; ++i) {
    const uint64_t frame = block->first_frame + i;
    const double sample = block->samples[i * block->channels + channel];
    if (frame >= next) {
      column = (size_t)(frame * data->columns / frames);
      next = ((column + 1) * frames + data->columns - 1) / data->columns;
      if (frame == (column * frames + data->columns - 1) / data->columns) {
        overview->lows[column] = overview->highs[column] = sample;
      }
    }
    overview->lows[column] = sample < overview->lows[column] ? sample : overview->lows[column];
    overview->highs[column] = sample > overview->highs[column] ? sample : overview->highs[column];
    overview->squares[column] += sample * sample;
  }
}

static void trace_path(FbmPlotData* data, const FbmBlock* block)
{
  const uint64_t step = (data->job->format.frames + FBM_PATH_POINTS - 1) / FBM_PATH_POINTS;
  for (uint64_t i = data->path_count * step - block->first_frame; i < block->frames; i += step) {
    const float* frame = &block->samples[i * block->channels];
    data->path[data->path_count++] = (FbmPoint){frame[0], frame[block->channels > 1]};
  }
}

void fbm_plot_data_add(FbmPlotData* data, const FbmBlock* block)
{
  for (size_t channel = 0; channel < block->channels; ++channel) {
    add_to_overview(data, block, channel);
  }
  trace_path(data, block);
  if (data->welch.count) {
    fbm_analyser_feed(&data->welch, block);
  }
  if (data->stft.count) {
    fbm_analyser_feed(&data->stft, block);
  }
  if (data->job->options->exact && block->first_frame == 0) { // the later blocks follow in memory
    data->exact_hurst = fbm_hurst_by_second_differences(block->precise, data->job);
  }
  data->frames_seen += block->frames;
}

FbmAxis fbm_plot_data_time(const FbmPlotData* data)
{
  const FbmFormat* format = &data->job->format;
  const double start_s = (double)format->start_frame / format->rate_hz;
  return (FbmAxis){start_s, start_s + (double)format->frames / format->rate_hz, false, "s"};
}
