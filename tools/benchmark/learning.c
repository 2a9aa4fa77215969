// Learning an ambience: its speed, its memory, and how long it keeps a host's worker at a time.
#include "benchmark.h"

#include "learn/learn.h"
#include "sound_file/sound_file.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

#define RENDER "tools/render/fbm-render -q "
#define RATE_HZ 44100.0 // not the learner's own, so that resampling counts

enum {
  FEED_FRAMES = 4096
};

typedef struct {
  double total_s;
  double longest_call_s;
} Work;

// The learner has a thread of its own, which this counts too.
static double process_seconds(void)
{
  struct timespec now = {0};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void count_call(Work* work, double start_s)
{
  const double taken_s = process_seconds() - start_s;
  work->total_s += taken_s;
  work->longest_call_s = fmax(work->longest_call_s, taken_s);
}

static Work learn(const FbmBench* bench, double seconds, bool room_tone)
{
  char path[PATH_MAX];
  snprintf(path, sizeof(path), "%s/bench.wav", bench->build);
  FbmSoundError error;
  FbmSoundFile* file = fbm_sound_file_open(path, &error);
  FbmLearner* learner = fbm_learner_new(&(FbmLearnOptions){RATE_HZ, 2, room_tone});
  if (!file || !learner) {
    fbm_bench_fail("cannot learn", path);
  }
  Work work = {0};
  for (size_t frame = 0; frame < (size_t)(seconds * RATE_HZ); frame += FEED_FRAMES) {
    float samples[2 * FEED_FRAMES];
    const double start_s = process_seconds();
    fbm_learner_feed(learner, samples, fbm_sound_file_read(file, samples, FEED_FRAMES));
    count_call(&work, start_s);
  }
  fbm_sound_file_close(file);
  for (bool finished = false; !finished;) {
    const double start_s = process_seconds();
    finished = fbm_learner_step(learner);
    count_call(&work, start_s);
  }
  if (fbm_learner_error(learner)) {
    fbm_bench_fail(path, fbm_learner_error(learner));
  }
  const double start_s = process_seconds();
  fbm_learner_free(learner);
  count_call(&work, start_s);
  return work;
}

void fbm_bench_learning(FbmBench* bench)
{
  fbm_bench_command(bench, RENDER "-p 'steady rain' -r 44100 -b 16 -d 1h -o bench.wav");
  const Work usual = learn(bench, 20, false);
  const Work longest = learn(bench, 300, false);
  const Work room_tone = learn(bench, 300, true);
  double hour_megabytes = 0.0;
  const FbmUsage hour = fbm_bench_command_memory(
      bench, RENDER "--learn bench.wav --learn-length 1h -d 1 -o /dev/null", &hour_megabytes);
  fbm_bench_command(bench, "rm bench.wav");

  fbm_bench_heading("Learning stereo rain at 44.1 kHz");
  fbm_bench_report(bench, "20 s, over the time that they play", usual.total_s / 20, "", 0.2);
  fbm_bench_report(bench, "the same for five minutes", longest.total_s / 300, "", 0.2);
  fbm_bench_report(bench, "the same for an hour, in fbm-render", hour.cpu_seconds / 3600, "", 0.2);
  fbm_bench_report(bench, "the longest step of five minutes", 1e3 * longest.longest_call_s, "ms",
                   50);
  fbm_bench_report(bench, "the same for room tone", 1e3 * room_tone.longest_call_s, "ms", 50);
  fbm_bench_report(bench, "peak memory for an hour", hour_megabytes, "MB", 300);
}
