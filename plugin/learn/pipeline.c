#include "learn/pipeline.h"

#include "learn/fit_cascade.h"
#include "learn/fit_spectrum.h"
#include "learn/parts.h"
#include "learn/room_tone.h"
#include "learn/tones.h"

#define SHORTEST_SECONDS 1.0
#define LEAST_SOUND_SECONDS 0.4 // once silence, fades or speech are left out

static void check_recording(FbmJob* job, const FbmRecording* recording)
{
  const double samples = (double)recording->source_frames * recording->audio.channel_count;
  if (recording->source_rate_hz == 0.0) {
    fbm_job_fail(job, "its sample rate is not between 1 and 768 kHz");
  }
  if (recording->out_of_memory) {
    fbm_job_fail(job, "there is not enough memory");
  }
  if ((double)recording->source_frames < SHORTEST_SECONDS * recording->source_rate_hz ||
      samples == 0.0) {
    fbm_job_fail(job, "it is shorter than a second");
  }
  if ((double)recording->bad_samples > 0.1 * samples) {
    fbm_job_fail(job, "it is full of samples that are NaN, infinite or far beyond full scale");
  }
  if (recording->bad_samples > 0) {
    job->warning =
        "some of its samples are NaN, infinite or far beyond full scale, and counted as 0";
  }
}

static void fit(FbmJob* job, FbmLearnTask* task, FbmFilterbank* filterbank,
                const FbmStatistics* wanted, const FbmRemainder* remainder, FbmModel* model)
{
  const FbmAudio* audio = &task->recording->audio;
  const uint32_t rounds = 6;
  FbmCascadeFit* cascade = FBM_JOB_NEW(job, FbmCascadeFit, 1);
  FbmSpectrumFit* spectrum = FBM_JOB_NEW(job, FbmSpectrumFit, 1);
  FbmStatistics* played = FBM_JOB_NEW(job, FbmStatistics, 1);
  FbmTrial trial =
      fbm_trial_new(job, fmin(2.0 * fbm_audio_seconds(audio), 60.0), audio->channel_count);
  fbm_cascade_fit_init(cascade, remainder, wanted);
  fbm_spectrum_fit_init(spectrum, remainder, audio->channel_count);
  for (uint32_t round = 0; round <= rounds; ++round) {
    job->progress = 0.4 + 0.6 * round / (rounds + 1.0);
    fbm_cascade_fit_apply(cascade, job->isa, model);
    fbm_model_derive(model);
    fbm_spectrum_fit_apply(spectrum, model);
    if (round == 1 || round == rounds) {
      fbm_spectrum_fit_improve(job, spectrum, &trial, model);
    }
    if (round < rounds) {
      fbm_trial_run(job, &trial, model);
      fbm_statistics_measure(job, filterbank, &trial.audio, played);
      fbm_cascade_fit_improve(job, cascade, played);
    }
  }
}

void fbm_learn_model(FbmJob* job, void* data)
{
  FbmLearnTask* task = data;
  FbmAudio* audio = &task->recording->audio;
  check_recording(job, task->recording);
  FbmFilterbank* filterbank = fbm_filterbank_new(job);
  FbmParts parts = fbm_parts_find(job, task->recording);
  if (task->room_tone) {
    parts = fbm_room_tone_find(job, filterbank, audio, &parts);
  }
  job->progress = 0.05;

  // The tones need no fitting, so they join the model last.
  FbmTone tones[FBM_MAX_TONES];
  FbmModel* model = FBM_JOB_NEW(job, FbmModel, 1);
  const uint32_t tone_count = fbm_tones_extract(job, audio, &parts, tones);
  fbm_parts_join(job, audio, &parts);
  if (fbm_audio_seconds(audio) < LEAST_SOUND_SECONDS) {
    fbm_job_fail(job, task->room_tone ? "it has no pause to learn room tone from"
                                      : "it is silent but for a moment");
  }
  job->progress = 0.1;

  FbmStatistics* wanted = FBM_JOB_NEW(job, FbmStatistics, 1);
  FbmRemainder* remainder = FBM_JOB_NEW(job, FbmRemainder, 1);
  fbm_statistics_measure(job, filterbank, audio, wanted);
  memcpy(model->tones, tones, tone_count * sizeof(FbmTone));
  model->tone_count = tone_count; // for now, so that the events leave room for them
  fbm_decompose(job, filterbank, audio, task->room_tone, model, remainder);
  fbm_model_write(model, task->bytes); // the fit should hear the events as they will be stored
  model->tone_count = 0;
  fit(job, task, filterbank, wanted, remainder, model);
  model->tone_count = tone_count;
  task->size = fbm_model_write(model, task->bytes);
  if (task->size == 0) {
    fbm_job_fail(job, "its model would be too large");
  }
}
