// A trap for any allocation, lock or system call inside run(). The plugin plays in a child process
// whose allocator and locks are this file's, and which the kernel kills at any system call.
#define _GNU_SOURCE // for RTLD_NEXT

#include "host/messages.h"
#include "host/state.h"
#include "support/exercise.h"
#include "support/learning.h"
#include "support/presets.h"

#include <dlfcn.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

typedef enum {
  CLEAN,
  ALLOCATED = 10,
  LOCKED,
  CALLED_THE_SYSTEM,
  NO_TRAP
} Verdict;

static _Thread_local volatile bool armed; // a replaced function has no other way to know

static void trip(Verdict verdict)
{
  if (armed) {
    _exit((int)verdict);
  }
}

#define ALLOCATOR(Result, name, parameters, real, ...)                                             \
  Result real parameters;                                                                          \
  Result name parameters                                                                           \
  {                                                                                                \
    trip(ALLOCATED);                                                                               \
    return real(__VA_ARGS__);                                                                      \
  }

#define LOCK(name, Lock)                                                                           \
  int name(Lock* lock) /* NOLINT(bugprone-macro-parentheses): a type */                            \
  {                                                                                                \
    trip(LOCKED);                                                                                  \
    int (*real)(Lock*) = NULL; /* NOLINT(bugprone-macro-parentheses) */                            \
    *(void**)&real = dlsym(RTLD_NEXT, #name);                                                      \
    return real(lock);                                                                             \
  }

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved
ALLOCATOR(void*, malloc, (size_t size), __libc_malloc, size)
ALLOCATOR(void*, calloc, (size_t count, size_t size), __libc_calloc, count, size)
ALLOCATOR(void*, realloc, (void* old, size_t size), __libc_realloc, old, size)
ALLOCATOR(void*, aligned_alloc, (size_t alignment, size_t size), __libc_memalign, alignment, size)
LOCK(pthread_mutex_lock, pthread_mutex_t)
LOCK(pthread_mutex_trylock, pthread_mutex_t)
LOCK(pthread_rwlock_rdlock, pthread_rwlock_t)
LOCK(pthread_rwlock_wrlock, pthread_rwlock_t)
LOCK(pthread_spin_lock, pthread_spinlock_t)

void __libc_free(void* memory);
void free(void* memory)
{
  trip(ALLOCATED);
  __libc_free(memory);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

static void forbid_all_calls_but_exit(void)
{
  struct sock_filter rules[] = {
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_exit_group, 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS),
  };
  const struct sock_fprog program = {COUNT(rules), rules};
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) ||
      prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program)) {
    _exit(NO_TRAP);
  }
}

// Plays a performance under the trap, from the first run on. `offence`, if any, follows each run.
static Verdict play_trapped(FbmInstance* instance, const Performance* performance,
                            void (*offence)(void))
{
  fbm_instance_send_position(instance, 0, (FbmHostPosition){0, 1, 120, 0}); // maps the host's URIDs
  const pid_t child = fork();
  if (child == 0) {
    forbid_all_calls_but_exit();
    armed = true;
    for (uint32_t block = 0; block < 300; ++block) {
      fbm_instance_run(instance, block * 7 % 600);
      exercise_perform(instance, block, performance);
      if (offence) {
        offence();
      }
    }
    _exit(CLEAN);
  }
  int status = 0;
  assert_int_equal(waitpid(child, &status, 0), child);
  test_host_close(instance);
  if (WIFSIGNALED(status)) {
    assert_int_equal(WTERMSIG(status), SIGSYS);
    return CALLED_THE_SYSTEM;
  }
  return (Verdict)WEXITSTATUS(status);
}

TEST_EACH_PLUGIN(run_never_allocates_locks_or_calls_the_system)
{
  const double rates[] = {48000, 8000, 192000};
  PresetName names[MAX_PRESETS];
  assert_int_equal(play_trapped(exercise_open(plugin, 44100), &(Performance){plugin, 1000}, NULL),
                   CLEAN);
  for (size_t p = presets_list(plugin, names); p-- > 0;) {
    FbmInstance* instance = presets_open(plugin, names[p].uri, rates[p % COUNT(rates)], 1);
    assert_int_equal(play_trapped(instance, &(Performance){plugin, (uint32_t)p}, NULL), CLEAN);
  }
}

/// The threads of a host other than the audio thread, as one.
typedef struct {
  FbmInstance* instance;
  atomic_bool is_to_restore;
} Worker;

static void* work(void* data)
{
  Worker* worker = data;
  for (;; usleep(100)) {
    if (worker->is_to_restore) {
      const Model model = learning_saved_model(worker->instance);
      fbm_instance_restore_bytes(worker->instance, FBM_STATE_MODEL, model.bytes, model.size);
      worker->is_to_restore = false;
    }
    fbm_instance_work(worker->instance);
  }
  return NULL;
}

// Only the thread that calls run() is trapped. Returns false unless the status ends as ready.
static bool run_until_learned(FbmInstance* instance)
{
  do {
    fbm_instance_run(instance, 16);
  } while (learning_status(instance) == FBM_STATUS_LEARNING);
  return learning_status(instance) == FBM_STATUS_READY;
}

// Asks for the file twice, and then has the state saved and restored, each before learning ends.
static bool interrupt_learning(Worker* worker, const char* path)
{
  for (int request = 0; request < 2; ++request) {
    armed = false; // the host allocates its message
    learning_send_path(worker->instance, path);
    armed = true;
    fbm_instance_run(worker->instance, 16);
  }
  const bool was_learning = learning_status(worker->instance) == FBM_STATUS_LEARNING;
  for (worker->is_to_restore = true; worker->is_to_restore;) {
    fbm_instance_run(worker->instance, 16);
  }
  return run_until_learned(worker->instance) && was_learning;
}

TEST(nor_does_it_while_the_worker_learns_a_file_and_the_input)
{
  const TemporaryFile file = learning_write_file(test_host_noise, 2, LEARNING_FRAMES);
  FbmInstance* instance = test_host_open("ambience", LEARNING_RATE, "seed=1");
  for (size_t n = 0; n < 1000; ++n) {
    fbm_instance_signal(instance, true, 0)[n] = test_host_noise(0, n);
  }
  learning_send_path(instance, file.path);
  float* learn = fbm_instance_floats(instance, "learn");
  const pid_t child = fork();
  if (child == 0) {
    Worker worker = {.instance = instance};
    pthread_t thread;
    pthread_create(&thread, NULL, work, &worker);
    forbid_all_calls_but_exit();
    armed = true;
    const bool learned_file = run_until_learned(instance) && interrupt_learning(&worker, file.path);
    *learn = 1;
    const LV2_Atom* progress = NULL;
    while (!progress || ((const LV2_Atom_Float*)progress)->body < 0.04F) { // of a minute
      fbm_instance_run(instance, 1000);
      progress = fbm_instance_reported(instance, FBM_PROPERTY_PROGRESS);
    }
    *learn = 0;
    _exit(learned_file && run_until_learned(instance) ? CLEAN : EXIT_FAILURE);
  }
  int status = 0;
  assert_int_equal(waitpid(child, &status, 0), child);
  unlink(file.path);
  test_host_close(instance);
  assert_int_equal(status, 0);
}

// Inside a shared library, as a plugin's allocation would be.
static void allocate(void)
{
  lilv_world_free(lilv_world_new());
}

static void lock(void)
{
  static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock(&mutex);
}

static void call_the_system(void)
{
  sched_yield();
}

TEST(the_trap_fires)
{
  const Performance performance = {fbm_catalog_plugin(0), 1};
  assert_int_equal(play_trapped(exercise_open(performance.plugin, 48000), &performance, allocate),
                   ALLOCATED);
  assert_int_equal(play_trapped(exercise_open(performance.plugin, 48000), &performance, lock),
                   LOCKED);
  assert_int_equal(
      play_trapped(exercise_open(performance.plugin, 48000), &performance, call_the_system),
      CALLED_THE_SYSTEM);
}

RUN_TESTS(cmocka_unit_test(run_never_allocates_locks_or_calls_the_system),
          cmocka_unit_test(nor_does_it_while_the_worker_learns_a_file_and_the_input),
          cmocka_unit_test(the_trap_fires))
