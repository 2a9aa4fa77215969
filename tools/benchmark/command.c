// Whole programs at work: the renderer and its peers.
#define _DEFAULT_SOURCE // for wait4

#include "benchmark.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
  ROUNDS = 7
};

typedef struct {
  const FbmBench* bench;
  const char* command;
  bool by_clock;
} Command;

static double wall_seconds(void)
{
  struct timespec now = {0};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

FbmUsage fbm_bench_command(const FbmBench* bench, const char* command)
{
  const double start = wall_seconds();
  const pid_t child = fork();
  if (child == 0) {
    if (chdir(bench->build) == 0) {
      execl("/bin/sh", "sh", "-c", command, (char*)NULL);
    }
    _exit(1);
  }
  int status = 0;
  struct rusage usage = {0};
  if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
    fbm_bench_fail("failed", command);
  }
  return (FbmUsage){
      .cpu_seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                     1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec),
      .wall_seconds = wall_seconds() - start,
  };
}

// A child's peak includes what it had before exec, which is all of this program's memory. So GNU
// time, which is small, starts the command and measures it.
FbmUsage fbm_bench_command_memory(const FbmBench* bench, const char* command, double* megabytes)
{
  setenv("FBM_COMMAND", command, 1);
  const FbmUsage usage =
      fbm_bench_command(bench, "/usr/bin/time -f %M -o peak-kib sh -c \"$FBM_COMMAND\"");
  char path[PATH_MAX];
  snprintf(path, sizeof(path), "%s/peak-kib", bench->build);
  char text[32] = "";
  FILE* file = fopen(path, "r");
  if (!file || !fgets(text, sizeof(text), file)) {
    fbm_bench_fail("cannot read", path);
  }
  fclose(file);
  *megabytes = strtod(text, NULL) * 1024.0 / 1e6;
  return usage;
}

static double run_round(void* data)
{
  const Command* command = data;
  const FbmUsage usage = fbm_bench_command(command->bench, command->command);
  return command->by_clock ? usage.wall_seconds : usage.cpu_seconds;
}

void fbm_bench_compare_commands(FbmBench* bench, const char* title, const char* ours,
                                const char* theirs, bool by_clock, double most)
{
  Command commands[] = {{bench, ours, by_clock}, {bench, theirs, by_clock}};
  fbm_bench_race(bench, title, (FbmContender){run_round, &commands[0]},
                 (FbmContender){run_round, &commands[1]}, ROUNDS, most);
}
