#include "render/pipeline.h"

#include "render/files/sink.h"
#include "render/midi/export.h"
#include "render/plan/file_metadata.h"
#include "render/plan/seam.h"
#include "render/plot/plot.h"
#include "render/stages/clipping.h"
#include "render/stages/level.h"
#include "render/stages/measure_pass.h"
#include "render/stages/silence.h"
#include "render/stages/sound.h"

#include <stdlib.h>

typedef struct {
  const FbmJob* job;
  FbmProgress* progress;
  FbmPlot* plot; // or null
  bool has_sink;
  FbmSink sink;
  FbmMetadata metadata;
  FbmMixLevel* level;
  FbmClipping clipping;
  bool has_sound;
  FbmBlock block;
} Pipeline;

// Returns false if the sink takes no more.
static bool deliver(Pipeline* pipeline, const FbmBlock* block)
{
  if (pipeline->plot) {
    fbm_plot_add(pipeline->plot, block);
  }
  fbm_clipping_measure(&pipeline->clipping, block);
  pipeline->has_sound = pipeline->has_sound || !fbm_block_is_silent(block);
  return !pipeline->has_sink || fbm_sink_write(&pipeline->sink, block);
}

static FbmStatus pump(Pipeline* pipeline, FbmStream* sound)
{
  FbmBlock* block = &pipeline->block;
  const uint64_t frames = pipeline->job->format.frames;
  block->channels = sound->channels;
  FbmStatus status = FBM_DONE;
  do {
    block->first_frame = sound->position;
    block->frames = fbm_block_frames(frames - sound->position);
    status = fbm_stream_read(sound, block->samples, block->frames);
    block->precise = sound->precise;
  } while (!status && deliver(pipeline, block) && sound->position < frames);
  return status;
}

// A stem is limited with the whole mix as its sidechain, so that the stems still sum to the mix.
static bool limits_by_mix(const FbmJob* job)
{
  return job->index.stem && job->options->ceiling.scale;
}

static FbmStatus push_finished_sound(FbmStream** sound, Pipeline* pipeline)
{
  const FbmJob* job = pipeline->job;
  FbmStatus status =
      fbm_sound_push(sound, job, limits_by_mix(job) ? 0 : job->index.stem, pipeline->progress);
  if (!status && fbm_level_is_set(job)) {
    status = fbm_limiter_push(sound, &pipeline->level->limit, &job->format);
  }
  if (!status && limits_by_mix(job)) {
    status =
        fbm_sound_push(fbm_limiter_use_sidechain(*sound), job, job->index.stem, pipeline->progress);
  }
  return status;
}

// Only WAV has a place for it. That is in the header, so it must be measured before any is written.
static bool states_loudness(const Pipeline* pipeline)
{
  const FbmJob* job = pipeline->job;
  return *job->path && job->format.container == FBM_WAV &&
         fbm_metadata_find(&pipeline->metadata, FBM_ITEM_LOUDNESS, NULL);
}

static FbmStatus measure_loudness(Pipeline* pipeline)
{
  FbmStream* sound = NULL;
  const FbmStatus status = push_finished_sound(&sound, pipeline);
  if (status) {
    fbm_stream_close(sound);
    return status;
  }
  return fbm_measure_loudness(&pipeline->metadata.loudness, sound, &pipeline->job->format);
}

static FbmStatus play(Pipeline* pipeline)
{
  const FbmJob* job = pipeline->job;
  FbmMixLevel* level = pipeline->level;
  FbmStatus status = FBM_DONE;
  if (fbm_level_is_set(job) && !level->is_found) {
    status = fbm_level_find(&level->limit, job, pipeline->progress);
    level->is_found = !status;
  }
  status = status || !states_loudness(pipeline) ? status : measure_loudness(pipeline);
  FbmStream* sound = NULL;
  status = status ? status : push_finished_sound(&sound, pipeline);
  status = status ? status : pump(pipeline, sound);
  fbm_stream_close(sound);
  return status;
}

static void report(const Pipeline* pipeline)
{
  const FbmJob* job = pipeline->job;
  if (!pipeline->has_sound) {
    fbm_silence_report(job);
  }
  fbm_seam_warn(job);
  fbm_metadata_report_losses(&pipeline->metadata, job->path);
  fbm_clipping_report(&pipeline->clipping, job);
  fbm_level_report(&pipeline->level->limit, job);
}

// The file is claimed first, so that a wrong name costs no wait.
static FbmStatus write_sound(Pipeline* pipeline)
{
  const FbmJob* job = pipeline->job;
  FbmStatus status = fbm_sink_open(&pipeline->sink, job->path, &job->format, &pipeline->metadata);
  if (status) {
    return status;
  }
  pipeline->has_sink = true;
  status = play(pipeline);
  status = status ? status : fbm_clipping_protect_input(&pipeline->clipping, job);
  status = fbm_sink_close(&pipeline->sink, status);
  if (!status) {
    report(pipeline);
  }
  return status;
}

static FbmStatus write_files(Pipeline* pipeline)
{
  const FbmJob* job = pipeline->job;
  if (job->format.container == FBM_MIDI) {
    const FbmStatus status = fbm_midi_export(job, pipeline->progress);
    return status || !pipeline->plot ? status : play(pipeline);
  }
  return *job->path ? write_sound(pipeline) : play(pipeline);
}

static double estimate_work(const Pipeline* pipeline)
{
  const FbmJob* job = pipeline->job;
  const double mix = fbm_sound_work(job, 0);
  const double pass = fbm_sound_work(job, job->index.stem) + (limits_by_mix(job) ? mix : 0.0);
  const bool plays_twice = job->format.container == FBM_MIDI || states_loudness(pipeline);
  return (plays_twice ? 2.0 : 1.0) * pass +
         (pipeline->level->is_found ? 0.0 : fbm_level_passes(job) * mix);
}

FbmStatus fbm_pipeline_render(const FbmJob* job, FbmMixLevel* level, FbmProgress* progress)
{
  Pipeline* pipeline = fbm_allocate(sizeof(Pipeline));
  if (!pipeline) {
    return FBM_FAILED;
  }
  pipeline->job = job;
  pipeline->level = level;
  pipeline->progress = progress;
  FbmStatus status = fbm_file_metadata_gather(&pipeline->metadata, job);
  fbm_progress_begin_file(progress, estimate_work(pipeline));
  status = status || !*job->plot_path ? status : fbm_plot_open(&pipeline->plot, job);
  status = status ? status : write_files(pipeline);
  status = pipeline->plot ? fbm_plot_close(pipeline->plot, status) : status;
  fbm_progress_end_file(progress);
  fbm_metadata_clear(&pipeline->metadata);
  free(pipeline);
  return status;
}
