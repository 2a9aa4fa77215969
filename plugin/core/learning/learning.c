#include "core/learning/learning.h"

#include <stdlib.h>
#include <string.h>

FbmLearning* fbm_learning_new(FbmSharedModel* shared, double rate_hz, FbmWorker worker)
{
  FbmLearning* learning = malloc(sizeof(FbmLearning));
  if (learning) {
    *learning = (FbmLearning){.worker = worker, .job = {.shared = shared, .rate_hz = rate_hz}};
  }
  return learning;
}

void fbm_learning_free(FbmLearning* learning)
{
  if (learning) {
    fbm_learn_job_clear(&learning->job);
    free(learning);
  }
}

// `fault` is empty unless the status is that it failed.
static void set_status(FbmLearning* learning, FbmLearnStatus status, const char* fault)
{
  learning->faults += fault[0] || learning->fault[0];
  memcpy(learning->fault, fault, strlen(fault) + 1);
  learning->status = status;
  learning->progress = status == FBM_STATUS_READY ? 1.0F : 0.0F;
}

// Returns the request to fill in, or null if there is no worker to carry it out.
static FbmLearnRequest* begin_request(FbmLearning* learning, FbmLearnRequestKind kind,
                                      FbmLearnStatus status)
{
  if (!learning->worker.schedule) {
    set_status(
        learning, FBM_STATUS_FAILED,
        "This host has no LV2 worker, so only presets play. fbm-render --learn can make one.");
    return NULL;
  }
  if (kind != FBM_REQUEST_LEARN_HEARD) { // that one keeps the listening request's ticket
    learning->ticket = kind == FBM_REQUEST_CANCEL ? learning->job.shared->last_ticket
                                                  : fbm_model_take_ticket(learning->job.shared);
  }
  set_status(learning, status, "");
  learning->has_pending = true;
  learning->prefaulted_frames = 0;
  FbmLearnRequest* request = &learning->requests[learning->pending];
  request->kind = kind;
  request->ticket = learning->ticket;
  return request;
}

void fbm_learning_start_listening(FbmLearning* learning, uint32_t channels)
{
  begin_request(learning, FBM_REQUEST_LISTEN, FBM_STATUS_LISTENING);
  learning->heard_frames = 0;
  learning->heard_channels = channels;
}

void fbm_learning_stop_listening(FbmLearning* learning, bool room_tone)
{
  FbmLearnRequest* request =
      learning->status == FBM_STATUS_LISTENING
          ? begin_request(learning, FBM_REQUEST_LEARN_HEARD, FBM_STATUS_LEARNING)
          : NULL;
  if (request) {
    request->room_tone = room_tone;
    request->heard_channels = learning->heard_channels;
    request->size = learning->heard_frames;
  }
}

void fbm_learning_ask_for_file(FbmLearning* learning, const char* path, size_t size, bool room_tone)
{
  const size_t length = strnlen(path, size < FBM_MAX_MODEL_BYTES ? size : FBM_MAX_MODEL_BYTES - 1);
  FbmLearnRequest* request =
      length > 0 ? begin_request(learning, FBM_REQUEST_LEARN_FILE, FBM_STATUS_LEARNING) : NULL;
  if (request) {
    request->room_tone = room_tone;
    memcpy(request->data, path, length);
    request->data[length] = '\0';
  }
}

void fbm_learning_ask_for_model(FbmLearning* learning, const uint8_t* bytes, size_t size)
{
  FbmLearnRequest* request = begin_request(learning, FBM_REQUEST_LOAD_MODEL, FBM_STATUS_LEARNING);
  if (request) {
    request->size = size <= FBM_MAX_MODEL_BYTES ? size : 0; // which the engine refuses
    memcpy(request->data, bytes, request->size);
  }
}

void fbm_learning_hear(FbmLearning* learning, const FbmSpan* span)
{
  for (uint32_t n = 0; n < span->frames && learning->heard_frames < learning->prefaulted_frames;
       ++n) {
    float* frame = learning->heard + 2 * learning->heard_frames++;
    frame[0] = span->in[0][n];
    frame[1] = span->in[1][n];
  }
}

static bool is_at_work(const FbmLearning* learning)
{
  return learning->status == FBM_STATUS_LISTENING || learning->status == FBM_STATUS_LEARNING;
}

static void take_back(FbmLearning* learning)
{
  const FbmLearnJob* job = &learning->job;
  if (job->fault[0]) {
    set_status(learning, FBM_STATUS_FAILED, job->fault);
  } else if (learning->status == FBM_STATUS_LISTENING) {
    learning->heard = job->heard;
    learning->prefaulted_frames = job->prefaulted_frames;
  } else if (job->phase == FBM_JOB_IDLE) {
    set_status(learning, FBM_STATUS_READY, "");
    ++learning->models;
  } else {
    learning->progress = job->progress;
  }
}

static void hand_over(FbmLearning* learning)
{
  if (learning->has_pending) {
    learning->to_start = &learning->requests[learning->pending];
    learning->pending ^= 1U;
    learning->has_pending = false;
  }
  if (learning->to_start || learning->job.phase != FBM_JOB_IDLE) {
    learning->worker_has_job = true;
    if (!learning->worker.schedule(learning->worker.handle)) {
      learning->worker_has_job = false; // the next block tries again
    }
  }
}

void fbm_learning_end_block(FbmLearning* learning, bool room_tone)
{
  const FbmSharedModel* shared = learning->job.shared;
  if (fbm_model_is_overridden(shared, learning->ticket)) { // by a restored state
    if (is_at_work(learning)) {
      begin_request(learning, FBM_REQUEST_CANCEL, FBM_STATUS_READY);
    } else {
      learning->ticket = shared->last_ticket;
      set_status(learning, FBM_STATUS_READY, "");
    }
  }
  if (learning->status == FBM_STATUS_LISTENING) {
    const size_t max_frames = fbm_listen_frames(learning->job.rate_hz);
    learning->progress = (float)learning->heard_frames / (float)max_frames;
    if (learning->heard_frames == max_frames) {
      fbm_learning_stop_listening(learning, room_tone);
    }
  }
  if (learning->worker_has_job) {
    return;
  }
  if (is_at_work(learning) && !learning->has_pending && !learning->to_start) {
    take_back(learning);
  }
  hand_over(learning);
}

void fbm_learning_work(FbmLearning* learning, FbmLog log)
{
  if (!learning->worker_has_job) {
    return;
  }
  if (learning->to_start) {
    fbm_learn_job_start(&learning->job, learning->to_start, log);
    learning->to_start = NULL;
    // The buffer is prefaulted at once, so that little of the input is missed.
    if (learning->job.phase == FBM_JOB_PREFAULTING) {
      fbm_learn_job_work(&learning->job, log);
    }
  } else {
    fbm_learn_job_work(&learning->job, log);
  }
  learning->worker_has_job = false;
}
