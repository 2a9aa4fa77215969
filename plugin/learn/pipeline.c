#include "learn/pipeline.h"

#include "learn/fit_cascade.h"
#include "learn/fit_patter.h"
#include "learn/fit_spectrum.h"
#include "learn/parts.h"
#include "learn/room_tone.h"
#include "learn/tones.h"

#define LONGEST_TRIAL_S 60.0
#define SHORTEST_SECONDS 1.0
#define MIN_SOUND_SECONDS 0.4 // once silence, fades or speech are left out

enum {
  ROUNDS = 6 // of playing the model and correcting it; more gain nothing
};

static void check_recording(FbmTask* task, const FbmRecording* recording)
{
  const double samples = (double)recording->source_frames * recording->audio.channel_count;
  if (recording->source_rate_hz == 0.0) {
    fbm_task_fail(task, "its sample rate is not between 1 and 768 kHz");
  }
  if (recording->out_of_memory) {
    fbm_task_fail(task, "there is not enough memory");
  }
  if ((double)recording->source_frames < SHORTEST_SECONDS * recording->source_rate_hz ||
      samples == 0.0) {
    fbm_task_fail(task, "it is shorter than a second");
  }
  if ((double)recording->bad_samples > 0.1 * samples) {
    fbm_task_fail(task, "it is full of samples that are NaN, infinite or far beyond full scale");
  }
  if (recording->bad_samples > 0) {
    task->warning =
        "some of its samples are NaN, infinite or far beyond full scale, and counted as 0";
  }
}

// A trial has so few swells that their random variation would hide the cascade's effect. So they
// are left out of it, as they are left out of the recording's statistics.
static void measure_without_swells(FbmTask* task, FbmFilterbank* filterbank, FbmTrial* trial,
                                   FbmModel* model, FbmStatistics* played)
{
  const FbmTaskBlock* mark = task->blocks;
  const uint32_t swell_count = model->swells.occurrence_count;
  model->swells.occurrence_count = 0;
  fbm_trial_run(task, trial, model);
  model->swells.occurrence_count = swell_count;
  const FbmEnvelopes envelopes = fbm_envelopes_measure(task, filterbank, &trial->audio);
  fbm_statistics_measure(task, &envelopes, played);
  fbm_task_release(task, mark);
}

static void fit(FbmTask* task, FbmPipeline* pipeline, FbmFilterbank* filterbank,
                const FbmRemainder* remainder, FbmModel* model)
{
  const FbmAudio* audio = &pipeline->recording->audio;
  FbmCascadeFit* cascade = FBM_TASK_NEW(task, FbmCascadeFit, 1);
  FbmSpectrumFit* spectrum = FBM_TASK_NEW(task, FbmSpectrumFit, 1);
  FbmStatistics* played = FBM_TASK_NEW(task, FbmStatistics, 1);
  FbmTrial trial = fbm_trial_new(task, fmin(2.0 * fbm_audio_seconds(audio), LONGEST_TRIAL_S),
                                 audio->channel_count);
  fbm_cascade_fit_init(cascade, remainder);
  fbm_spectrum_fit_init(spectrum, remainder, audio->channel_count);
  for (uint32_t round = 0; round <= ROUNDS; ++round) {
    task->progress = 0.4 + 0.6 * round / (ROUNDS + 1.0);
    fbm_cascade_fit_apply(cascade, task->isa, model);
    fbm_model_derive(model);
    fbm_spectrum_fit_apply(spectrum, model);
    if (round == 1 || round == ROUNDS) {
      fbm_spectrum_fit_improve(task, spectrum, &trial, model);
    }
    if (round < ROUNDS) {
      measure_without_swells(task, filterbank, &trial, model, played);
      fbm_cascade_fit_improve(task, cascade, played);
    }
    if (round > 0 && round < ROUNDS) { // round 0 fits the cascade alone
      fbm_patter_improve(remainder, played, model);
    }
  }
}

void fbm_pipeline_run(FbmTask* task, void* data)
{
  FbmPipeline* pipeline = data;
  FbmAudio* audio = &pipeline->recording->audio;
  check_recording(task, pipeline->recording);
  FbmFilterbank* filterbank = fbm_filterbank_new(task);
  FbmParts parts = fbm_parts_find(task, pipeline->recording, pipeline->room_tone);
  if (pipeline->room_tone) {
    parts = fbm_room_tone_find(task, filterbank, audio, &parts);
  }
  task->progress = 0.05;

  // The tones need no fitting, so they join the model last.
  FbmTone tones[FBM_MAX_TONES];
  FbmModel* model = FBM_TASK_NEW(task, FbmModel, 1);
  const uint32_t tone_count = fbm_tones_extract(task, audio, &parts, tones);
  fbm_parts_join(task, audio, &parts);
  if (fbm_audio_seconds(audio) < MIN_SOUND_SECONDS) {
    fbm_task_fail(task, pipeline->room_tone ? "it has no pause to learn room tone from"
                                            : "it is silent but for a moment");
  }
  task->progress = 0.1;

  FbmRemainder* remainder = FBM_TASK_NEW(task, FbmRemainder, 1);
  memcpy(model->tones, tones, tone_count * sizeof(FbmTone));
  model->tone_count = tone_count; // for now, so that the events leave room for them
  fbm_decompose(task, filterbank, audio, pipeline->room_tone, model, remainder);
  fbm_model_write(model, pipeline->bytes); // the fit should hear the events as they will be stored
  model->tone_count = 0;
  fit(task, pipeline, filterbank, remainder, model);
  model->tone_count = tone_count;
  pipeline->size = fbm_model_write(model, pipeline->bytes);
  if (pipeline->size == 0) {
    fbm_task_fail(task, "its model would be too large");
  }
}
