#include "render/plot/comparison.h"

#include <math.h>

// Keeps the first two channels, as the learner does. NaN would spoil every scale of the plot.
static uint32_t read_block(FbmBlock* block, FbmSoundFile* sound, uint64_t frames_left)
{
  const size_t channels = fbm_sound_file_info(sound).channels;
  const size_t most =
      FBM_BLOCK_SAMPLES / (channels > FBM_MAX_CHANNELS ? channels : FBM_MAX_CHANNELS);
  const size_t count =
      fbm_sound_file_read(sound, block->samples, frames_left < most ? (size_t)frames_left : most);
  for (size_t i = 0; i < count * block->channels; ++i) {
    const float sample = block->samples[i / block->channels * channels + i % block->channels];
    block->samples[i] = isfinite(sample) ? sample : 0.0F;
  }
  return (uint32_t)count;
}

FbmStatus fbm_recording_plot_gather(FbmRecordingPlot* plot, const FbmJob* job)
{
  const FbmRecordingPart* part = &job->spec->learned;
  plot->job = *job;
  plot->job.format = (FbmFormat){.rate_hz = part->input->info.rate_hz,
                                 .channels = part->input->info.channels > 1 ? 2 : 1,
                                 .frames = part->frames,
                                 .start_frame = part->start};
  fbm_plot_data_begin(&plot->data, &plot->job);
  FbmSoundFile* sound = NULL;
  const FbmStatus status = fbm_input_decode(part->input, &sound);
  FbmBlock* block = &plot->block;
  block->channels = plot->job.format.channels;
  for (bool has_more = !status && fbm_sound_file_seek(sound, part->start); has_more;
       has_more = block->frames > 0) {
    block->first_frame += block->frames;
    block->frames = read_block(block, sound, part->frames - block->first_frame);
    fbm_plot_data_add(&plot->data, block);
  }
  fbm_sound_file_close(sound);
  return status;
}
