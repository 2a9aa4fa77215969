// The worker's side of learning: carries out one request, a slice at a time.
#ifndef FBM_CORE_LEARNING_JOB_H
#define FBM_CORE_LEARNING_JOB_H

#include "core/log.h"
#include "core/model.h"
#include "ports/learning.h"
#include "sound_file/sound_file.h"

enum {
  FBM_MAX_FAULT_TEXT = 384, // bytes, with the terminator
  FBM_LEARN_FILE_SECONDS = 300,
};

typedef enum {
  FBM_REQUEST_CANCEL,
  FBM_REQUEST_LISTEN,      // allocate the buffer that the audio thread records into
  FBM_REQUEST_LEARN_HEARD, // follows the one above
  FBM_REQUEST_LEARN_FILE,
  FBM_REQUEST_LOAD_MODEL,
} FbmLearnRequestKind;

typedef struct {
  FbmLearnRequestKind kind;
  uint32_t ticket; // from the shared model
  bool room_tone;
  uint32_t heard_channels;
  size_t size;                       // the frames that were heard, or the bytes of `data`
  uint8_t data[FBM_MAX_MODEL_BYTES]; // a model, or a path with its terminator
} FbmLearnRequest;

typedef enum {
  FBM_JOB_IDLE,
  FBM_JOB_PREFAULTING, // touching the pages of `heard`
  FBM_JOB_FEEDING,
  FBM_JOB_FITTING,
} FbmLearnJobPhase;

typedef struct {
  FbmSharedModel* shared;
  double rate_hz; // the host's
  const FbmLearnRequest* request;
  FbmLearnJobPhase phase;
  float progress;                 // from 0 to 1
  char fault[FBM_MAX_FAULT_TEXT]; // why the request failed; or empty

  float* heard;             // stereo frames, interleaved, which the audio thread writes
  size_t prefaulted_frames; // how many of them are paged in, and so safe for it to write

  FbmSoundFile* file;       // null if the recording is what was heard
  uint32_t source_channels; // in the file or in `heard`
  uint32_t channels;        // the first one or two of them, which are learned
  uint64_t fed_frames;
  uint64_t max_frames;
  void* learner;
} FbmLearnJob;

/// Drops what the job was doing, and starts on `request`, which must outlive the work.
void fbm_learn_job_start(FbmLearnJob* job, const FbmLearnRequest* request, FbmLog log);

/// Works for under 50 ms, unless the phase is idle.
void fbm_learn_job_work(FbmLearnJob* job, FbmLog log);

/// Frees all that the job holds, and leaves it idle.
void fbm_learn_job_clear(FbmLearnJob* job);

static inline size_t fbm_listen_frames(double rate_hz)
{
  return (size_t)(FBM_LISTEN_SECONDS * rate_hz);
}

#endif
