#include "core/learning/job.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// No step is begun after this long, and one takes 40 ms at most.
#define SLICE_SECONDS 0.008

// The share of the reported progress that reading the recording takes; fitting takes the rest.
#define FEEDING_SHARE 0.3

#define NO_MEMORY "there is not enough memory"

enum {
  FEED_SAMPLES = 2 * FBM_LEARNER_FEED_FRAMES,
  PREFAULT_STEP_FRAMES = 1 << 18,
  MAX_NAME_BYTES = 100, // of a file's name in a message
};

static const FbmLearnerType* learner_type(const FbmLearnJob* job)
{
  return job->shared->type->learner;
}

static void drop_learner(FbmLearnJob* job)
{
  if (job->learner) {
    learner_type(job)->destroy(job->learner);
  }
  fbm_sound_file_close(job->file);
  job->learner = NULL;
  job->file = NULL;
  job->phase = FBM_JOB_IDLE;
}

void fbm_learn_job_clear(FbmLearnJob* job)
{
  drop_learner(job);
  free(job->heard);
  job->heard = NULL;
  job->prefaulted_frames = 0;
}

static void describe_fault(FbmLearnJob* job, const char* cause)
{
  const FbmLearnRequest* request = job->request;
  if (request->kind != FBM_REQUEST_LEARN_FILE) {
    snprintf(job->fault, sizeof(job->fault), "Cannot %s: %s.",
             request->kind == FBM_REQUEST_LOAD_MODEL ? "load the model" : "learn the input", cause);
    return;
  }
  const char* path = (const char*)request->data;
  const char* name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
  size_t length = strnlen(name, MAX_NAME_BYTES);
  while (length > 0 && ((uint8_t)name[length] & 0xC0U) == 0x80U) {
    --length; // so as not to cut a UTF-8 character
  }
  snprintf(job->fault, sizeof(job->fault), "Cannot learn '%.*s': %s.", (int)length, name, cause);
}

// `cause` is null after a success.
static void end(FbmLearnJob* job, const char* cause, FbmLog log)
{
  fbm_learn_job_clear(job);
  job->progress = 1.0F;
  if (cause) {
    describe_fault(job, cause);
    log.warn(log.handle, job->fault);
  }
}

static void start_feeding(FbmLearnJob* job, double rate_hz, uint64_t max_frames, FbmLog log)
{
  job->fed_frames = 0;
  job->max_frames = max_frames;
  job->phase = FBM_JOB_FEEDING;
  job->learner =
      learner_type(job)->create(rate_hz, job->channels, max_frames, job->request->room_tone);
  if (!job->learner) {
    end(job, NO_MEMORY, log);
  }
}

static void start_file(FbmLearnJob* job, FbmLog log)
{
  FbmSoundError error;
  job->file = fbm_sound_file_open((const char*)job->request->data, &error);
  if (!job->file) {
    char cause[sizeof(error.text) + 3];
    const size_t length = strlen(error.text); // libsndfile ends its own words with a full stop
    snprintf(cause, sizeof(cause), "it %.*s",
             (int)length - (length > 0 && error.text[length - 1] == '.'), error.text);
    end(job, cause, log);
    return;
  }
  const FbmSoundInfo info = fbm_sound_file_info(job->file);
  job->source_channels = info.channels;
  job->channels = fbm_min_u32(info.channels, 2);
  if (info.rate_hz < FBM_LOWEST_RATE_HZ || info.rate_hz > FBM_HIGHEST_RATE_HZ) {
    end(job, "its sample rate is not from 4 to 768 kHz", log);
  } else {
    start_feeding(job, info.rate_hz, (uint64_t)FBM_LEARN_FILE_SECONDS * info.rate_hz, log);
  }
}

void fbm_learn_job_start(FbmLearnJob* job, const FbmLearnRequest* request, FbmLog log)
{
  if (request->kind != FBM_REQUEST_LEARN_HEARD) {
    fbm_learn_job_clear(job);
  }
  job->request = request;
  job->progress = 0.0F;
  job->fault[0] = '\0';
  switch (request->kind) {
  case FBM_REQUEST_CANCEL:
    break;
  case FBM_REQUEST_LISTEN:
    job->heard = malloc(2 * sizeof(float) * fbm_listen_frames(job->rate_hz));
    job->phase = FBM_JOB_PREFAULTING;
    if (!job->heard) {
      end(job, NO_MEMORY, log);
    }
    break;
  case FBM_REQUEST_LEARN_HEARD:
    job->source_channels = 2;
    job->channels = request->heard_channels;
    if (request->size == 0) {
      end(job, "nothing was heard; leave Learn on for some seconds", log);
    } else {
      drop_learner(job);
      start_feeding(job, job->rate_hz, request->size, log);
    }
    break;
  case FBM_REQUEST_LEARN_FILE:
    start_file(job, log);
    break;
  case FBM_REQUEST_LOAD_MODEL:
    end(job, fbm_model_load(job->shared, request->ticket, request->data, request->size), log);
    break;
  }
}

// Touches the capture buffer's pages on the worker, so that the audio thread takes no page faults.
static void prefault(FbmLearnJob* job)
{
  const size_t left = fbm_listen_frames(job->rate_hz) - job->prefaulted_frames;
  const size_t frames = left < PREFAULT_STEP_FRAMES ? left : PREFAULT_STEP_FRAMES;
  memset(job->heard + 2 * job->prefaulted_frames, 0, 2 * sizeof(float) * frames);
  job->prefaulted_frames += frames;
  if (frames == left) {
    job->phase = FBM_JOB_IDLE;
  }
}

// Reads the next frames into `samples`, which has room for FEED_SAMPLES, and returns how many.
static uint32_t read_recording(FbmLearnJob* job, float* samples)
{
  const uint64_t left = job->max_frames - job->fed_frames;
  uint32_t frames = FEED_SAMPLES / (job->source_channels > 2 ? job->source_channels : 2);
  frames = left < frames ? (uint32_t)left : frames;
  const float* source = samples;
  if (job->file) {
    frames = (uint32_t)fbm_sound_file_read(job->file, samples, frames);
  } else {
    source = job->heard + 2 * job->fed_frames;
  }
  for (uint32_t n = 0; n < frames; ++n) {
    for (uint32_t c = 0; c < job->channels; ++c) {
      samples[n * job->channels + c] = source[n * job->source_channels + c];
    }
  }
  return frames;
}

// Does nothing if `phrase` is null.
static void warn(FbmLog log, const char* opening, const char* phrase)
{
  if (phrase) {
    char message[FBM_MAX_FAULT_TEXT];
    snprintf(message, sizeof(message), "%s %s", opening, phrase);
    log.warn(log.handle, message);
  }
}

static void feed(FbmLearnJob* job, FbmLog log)
{
  float samples[FEED_SAMPLES];
  const uint32_t frames = read_recording(job, samples);
  if (frames == 0) {
    warn(log, "the recording", job->file ? fbm_sound_file_damage(job->file) : NULL);
    if (job->source_channels > 2) {
      warn(log, "the recording", "has more than two channels; learning the first two");
    }
    job->phase = FBM_JOB_FITTING;
    return;
  }
  learner_type(job)->feed(job->learner, samples, frames);
  job->fed_frames += frames;
  // A file's true length is not known before its end, so progress is measured against the limit.
  job->progress = (float)(FEEDING_SHARE * (double)job->fed_frames / (double)job->max_frames);
}

static const char* load_result(FbmLearnJob* job)
{
  uint8_t* bytes = malloc(FBM_MAX_MODEL_BYTES);
  size_t size = 0;
  const char* cause = bytes ? learner_type(job)->finish(job->learner, bytes, &size) : NO_MEMORY;
  if (!cause) {
    cause = fbm_model_load(job->shared, job->request->ticket, bytes, size);
  }
  free(bytes);
  return cause;
}

static void fit(FbmLearnJob* job, FbmLog log)
{
  const double done = learner_type(job)->step(job->learner);
  job->progress = (float)(FEEDING_SHARE + (1.0 - FEEDING_SHARE) * done);
  if (done >= 1.0) {
    const char* cause = load_result(job);
    warn(log, "the recording was learned, but",
         cause ? NULL : learner_type(job)->warning(job->learner));
    end(job, cause, log);
  }
}

static double clock_seconds(void)
{
  struct timespec now = {0};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void fbm_learn_job_work(FbmLearnJob* job, FbmLog log)
{
  const double deadline = clock_seconds() + SLICE_SECONDS;
  while (job->phase != FBM_JOB_IDLE && clock_seconds() < deadline) {
    if (fbm_model_is_overridden(job->shared, job->request->ticket)) {
      drop_learner(job); // `heard` stays until the audio thread has said that it is done with it
    } else if (job->phase == FBM_JOB_PREFAULTING) {
      prefault(job);
    } else if (job->phase == FBM_JOB_FEEDING) {
      feed(job, log);
    } else {
      fit(job, log);
    }
  }
}
