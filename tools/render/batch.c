// The workers are processes, since lilv's world is for one thread.
#define _GNU_SOURCE // for MAP_ANONYMOUS and the set of usable processors

#include "render/batch.h"

#include "render/base/signals.h"
#include "render/pipeline.h"
#include "render/plan/collisions.h"
#include "render/plan/planner.h"

#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
  WATCH_INTERVAL_MS = 50
};

// What the workers share.
typedef struct {
  atomic_uint next; // the index of the first file that nobody has taken
  atomic_bool has_failed;
  atomic_bool has_refused;
  FbmProgressCounter counter;
} SharedState;

typedef struct {
  const FbmBatchSpec* spec;
  FbmJob* job;
  SharedState* shared;
  FbmProgress progress;
  pid_t leader;
  pid_t workers[FBM_MAX_JOBS];
  uint32_t worker_count;
} Batch;

FbmStatus fbm_batch_check(const FbmBatchSpec* spec, FbmJob* job)
{
  FbmStatus status = fbm_collisions_check(spec);
  for (uint32_t i = 0; i < spec->options->count && !status; ++i) {
    status = fbm_job_plan(job, spec, (FbmFileIndex){i, fbm_names_last_stem(spec->options)});
  }
  return status;
}

static bool should_stop(const Batch* batch)
{
  const bool is_orphan = getpid() != batch->leader && getppid() != batch->leader;
  return batch->shared->has_failed || fbm_signals_pending() || is_orphan;
}

// One worker writes all the stems of a seed, since they share their level.
static FbmStatus render_variant(Batch* batch, uint32_t variant)
{
  const FbmOptions* options = batch->spec->options;
  FbmMixLevel* level = fbm_allocate(sizeof(FbmMixLevel));
  FbmStatus status = level ? FBM_DONE : FBM_FAILED;
  for (uint32_t stem = fbm_names_first_stem(options);
       stem <= fbm_names_last_stem(options) && !status; ++stem) {
    status = fbm_job_plan(batch->job, batch->spec, (FbmFileIndex){variant, stem});
    status = status ? status : fbm_pipeline_render(batch->job, level, &batch->progress);
  }
  free(level);
  return status;
}

static void work(Batch* batch)
{
  SharedState* shared = batch->shared;
  const uint32_t count = batch->spec->options->count;
  for (uint32_t i = shared->next++; i < count && !should_stop(batch); i = shared->next++) {
    const FbmStatus status = render_variant(batch, i);
    if (status) {
      *(status == FBM_FAILED ? &shared->has_failed : &shared->has_refused) = true;
    }
  }
}

static uint32_t count_workers(const FbmOptions* options)
{
  cpu_set_t usable;
  uint32_t count = options->jobs;
  if (!count) {
    count = sched_getaffinity(0, sizeof(usable), &usable) == 0 ? (uint32_t)CPU_COUNT(&usable) : 1;
  }
  count = count < FBM_MAX_JOBS ? count : FBM_MAX_JOBS;
  return count < options->count ? count : options->count;
}

// If the system gives fewer processes than were asked for, those do all the work.
static void start_workers(Batch* batch, uint32_t count)
{
  while (batch->worker_count < count) {
    const pid_t worker = fork();
    if (worker < 0) {
      return;
    }
    if (worker == 0) {
      batch->progress.is_wanted = false;
      work(batch);
      fbm_signals_deliver();
      _exit(0);
    }
    batch->workers[batch->worker_count++] = worker;
  }
}

// The workers hold the other end of `exit_pipe`, so it hangs up when the last has gone.
static void watch(Batch* batch, int exit_pipe)
{
  while (poll(&(struct pollfd){.fd = exit_pipe, .events = POLLIN}, 1, WATCH_INTERVAL_MS) <= 0) {
    for (uint32_t i = 0; fbm_signals_pending() && i < batch->worker_count; ++i) {
      kill(batch->workers[i], fbm_signals_pending());
    }
    fbm_progress_show(&batch->progress);
  }
  for (uint32_t i = 0; i < batch->worker_count; ++i) {
    int ending = 0;
    while (waitpid(batch->workers[i], &ending, 0) < 0 && errno == EINTR) {
    }
    if (WIFSIGNALED(ending) && !fbm_signals_pending()) {
      fbm_report("a job was ended by a signal: %s", strsignal(WTERMSIG(ending)));
      batch->shared->has_failed = true;
    }
  }
}

static void share_work(Batch* batch)
{
  const uint32_t count = count_workers(batch->spec->options);
  int exit_pipe[2];
  if (count > 1 && pipe(exit_pipe) == 0) {
    start_workers(batch, count);
    close(exit_pipe[1]);
    watch(batch, exit_pipe[0]);
    close(exit_pipe[0]);
  }
  if (!batch->worker_count) {
    work(batch);
  }
}

FbmStatus fbm_batch_run(const FbmBatchSpec* spec, FbmJob* job)
{
  const FbmOptions* options = spec->options;
  SharedState* shared =
      mmap(NULL, sizeof(SharedState), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) {
    return FBM_FAIL("out of memory");
  }
  const bool shows_progress = !options->is_quiet && isatty(STDERR_FILENO);
  const uint32_t stems = fbm_names_last_stem(options);
  Batch batch = {.spec = spec,
                 .job = job,
                 .shared = shared,
                 .progress =
                     fbm_progress_start(&shared->counter, "rendering",
                                        options->count * (stems ? stems : 1), shows_progress),
                 .leader = getpid()};
  share_work(&batch);
  fbm_progress_erase(&batch.progress);
  const bool has_failed = shared->has_failed || fbm_signals_pending();
  const FbmStatus status = has_failed            ? FBM_FAILED
                           : shared->has_refused ? FBM_USAGE_ERROR
                                                 : FBM_DONE;
  munmap(shared, sizeof(SharedState));
  return status;
}
