// The audio thread's side of learning: takes requests, listens, and knows the status.
//
// The job passes back and forth between the two threads, and `worker_has_job` says whose it is:
//
//   audio thread   request ... hand over          take back, hand over          take back
//   worker                               slice                        slice
//
// So a newer request waits for one slice at most, and nothing else needs a lock.
#ifndef FBM_CORE_LEARNING_LEARNING_H
#define FBM_CORE_LEARNING_LEARNING_H

#include "core/learning/job.h"

/// Has the host call `fbm_learning_work` once on its worker. Returns false if it cannot now.
typedef struct {
  FBM_REALTIME bool (*schedule)(void* handle); // null if the host has no worker
  void* handle;
} FbmWorker;

typedef struct {
  FbmWorker worker;
  atomic_bool worker_has_job;
  FbmLearnJob job;
  const FbmLearnRequest* to_start; // a request for the worker to start; null to continue the job

  // The rest is the audio thread's own.
  FbmLearnStatus status;
  float progress;
  char fault[FBM_MAX_FAULT_TEXT];
  uint32_t faults; // counts the changes of `fault`
  uint32_t models; // counts the requests that gave a new model
  uint32_t ticket; // of the newest request
  float* heard;
  size_t heard_frames;
  size_t prefaulted_frames;
  uint32_t heard_channels;
  bool has_pending;
  uint32_t pending; // which of `requests` the job does not use
  FbmLearnRequest requests[2];
} FbmLearning;

/// Returns null without memory.
FbmLearning* fbm_learning_new(FbmSharedModel* shared, double rate_hz, FbmWorker worker);

/// `learning` may be null. The worker must not be at work.
void fbm_learning_free(FbmLearning* learning);

// Each of these four overrides any request before it.

FBM_REALTIME void fbm_learning_start_listening(FbmLearning* learning, uint32_t channels);

/// `path` has `size` bytes, with or without a terminator. An empty one is no request.
FBM_REALTIME void fbm_learning_ask_for_file(FbmLearning* learning, const char* path, size_t size,
                                            bool room_tone);

FBM_REALTIME void fbm_learning_ask_for_model(FbmLearning* learning, const uint8_t* bytes,
                                             size_t size);

/// Learns what was heard. Does nothing unless it is listening.
FBM_REALTIME void fbm_learning_stop_listening(FbmLearning* learning, bool room_tone);

/// Keeps the span's input, if it is listening.
FBM_REALTIME void fbm_learning_hear(FbmLearning* learning, const FbmSpan* span);

/// Takes the job back if its slice is done, and hands it over again if there is more to do.
FBM_REALTIME void fbm_learning_end_block(FbmLearning* learning, bool room_tone);

/// Does one slice. For the host's worker.
void fbm_learning_work(FbmLearning* learning, FbmLog log);

#endif
