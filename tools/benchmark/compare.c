#include "benchmark.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
  MAX_ROUNDS = 101
};

double fbm_bench_cpu_seconds(void)
{
  struct timespec now = {0};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

_Noreturn void fbm_bench_fail(const char* what, const char* subject)
{
  fprintf(stderr, "fbm-benchmark: %s: %s\n", what, subject);
  exit(EXIT_FAILURE);
}

void fbm_bench_heading(const char* title)
{
  printf("\n| %-66s | %-26s | %-16s |\n|---|---|---|\n", title, "measured", "target");
}

static void print_row(FbmBench* bench, const char* title, const char* figure, double value,
                      double most)
{
  char target[32] = "";
  if (most != FBM_NO_TARGET) {
    snprintf(target, sizeof(target), "%.3g%s", most, value <= most ? "" : ", MISSED");
    bench->misses += !(value <= most);
  }
  printf("| %-66s | %-26s | %-16s |\n", title, figure, target);
  fflush(stdout);
}

void fbm_bench_report(FbmBench* bench, const char* title, double value, const char* unit,
                      double most)
{
  char figure[64];
  snprintf(figure, sizeof(figure), "%.3g %s", value, unit);
  print_row(bench, title, figure, value, most);
}

static int ascending(const void* a, const void* b)
{
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

double fbm_bench_median(double* values, size_t count)
{
  qsort(values, count, sizeof(double), ascending);
  return values[count / 2];
}

void fbm_bench_race(FbmBench* bench, const char* title, FbmContender ours, FbmContender theirs,
                    uint32_t rounds, double most)
{
  double ratios[MAX_ROUNDS];
  rounds = rounds < MAX_ROUNDS ? rounds : MAX_ROUNDS;
  for (uint32_t i = 0; i < rounds; ++i) {
    const double our_seconds = ours.round(ours.data);
    ratios[i] = our_seconds / theirs.round(theirs.data);
  }
  const double median = fbm_bench_median(ratios, rounds);
  char figure[64];
  snprintf(figure, sizeof(figure), "%.3g (%.3g to %.3g)", median, ratios[rounds / 4],
           ratios[rounds - 1 - rounds / 4]);
  print_row(bench, title, figure, median, most);
}
