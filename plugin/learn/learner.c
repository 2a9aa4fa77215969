// Cuts learning into short steps. The stages are ordinary nested loops, so they run on a thread of
// their own, which works only while fbm_learner_step() waits for it.
#include "learn/learn.h"

#include "learn/pipeline.h"

#include <pthread.h>
#include <time.h>

#define STEP_SECONDS 0.02

struct FbmLearner {
  FbmRecording recording;
  FbmPipeline pipeline;
  FbmTask task;

  pthread_t thread;
  pthread_mutex_t mutex;
  pthread_cond_t turn_changed;
  bool started;
  bool working; // it is the thread's turn; only the side whose turn it is uses the fields below
  bool cancelled;
  bool finished;
  double turn_end_s;
};

static double now_s(void)
{
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

// Gives the turn to the thread or to the caller, and if `wait` is set waits to have it back.
static void give_turn(FbmLearner* learner, bool to_thread, bool wait)
{
  pthread_mutex_lock(&learner->mutex);
  learner->working = to_thread;
  pthread_cond_signal(&learner->turn_changed);
  while (wait && learner->working == to_thread) {
    pthread_cond_wait(&learner->turn_changed, &learner->mutex);
  }
  pthread_mutex_unlock(&learner->mutex);
}

static bool should_continue(void* owner)
{
  FbmLearner* learner = owner;
  if (now_s() > learner->turn_end_s) {
    give_turn(learner, false, true);
  }
  return !learner->cancelled;
}

static void* work(void* argument)
{
  FbmLearner* learner = argument;
  pthread_mutex_lock(&learner->mutex);
  while (!learner->working) {
    pthread_cond_wait(&learner->turn_changed, &learner->mutex);
  }
  pthread_mutex_unlock(&learner->mutex);
  fbm_task_run(&learner->task, fbm_pipeline_run, &learner->pipeline);
  learner->finished = true;
  give_turn(learner, false, false);
  return NULL;
}

FbmLearner* fbm_learner_new(const FbmLearnOptions* options)
{
  FbmLearner* learner = calloc(1, sizeof(FbmLearner));
  if (!learner) {
    return NULL;
  }
  pthread_mutex_init(&learner->mutex, NULL);
  pthread_cond_init(&learner->turn_changed, NULL);
  learner->task =
      (FbmTask){.should_continue = should_continue, .owner = learner, .isa = fbm_isa_choose()};
  learner->pipeline.recording = &learner->recording;
  learner->pipeline.room_tone = options->room_tone;
  if (!fbm_recording_init(&learner->recording, options->rate_hz, options->channels)) {
    fbm_learner_free(learner);
    return NULL;
  }
  return learner;
}

void fbm_learner_free(FbmLearner* learner)
{
  if (!learner) {
    return;
  }
  if (learner->started) {
    learner->cancelled = true;
    give_turn(learner, true, false);
    pthread_join(learner->thread, NULL);
  }
  pthread_cond_destroy(&learner->turn_changed);
  pthread_mutex_destroy(&learner->mutex);
  fbm_recording_destroy(&learner->recording);
  free(learner);
}

void fbm_learner_feed(FbmLearner* learner, const float* samples, size_t frames)
{
  fbm_recording_add(&learner->recording, samples, frames);
}

bool fbm_learner_step(FbmLearner* learner)
{
  if (!learner->started && !learner->finished) {
    learner->started = pthread_create(&learner->thread, NULL, work, learner) == 0;
    learner->finished = !learner->started;
    learner->task.error = learner->started ? NULL : "no thread could be started for it";
  }
  if (!learner->finished) {
    learner->turn_end_s = now_s() + STEP_SECONDS;
    give_turn(learner, true, true);
  }
  return learner->finished;
}

double fbm_learner_progress(const FbmLearner* learner)
{
  return learner->finished ? 1.0 : learner->task.progress;
}

const char* fbm_learner_error(const FbmLearner* learner)
{
  return learner->task.error;
}

const char* fbm_learner_warning(const FbmLearner* learner)
{
  return learner->task.warning;
}

const uint8_t* fbm_learner_model(const FbmLearner* learner, size_t* size)
{
  const bool learned = learner->finished && !learner->task.error;
  *size = learned ? learner->pipeline.size : 0;
  return learned ? learner->pipeline.bytes : NULL;
}
