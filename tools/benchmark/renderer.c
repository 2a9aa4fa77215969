#include "benchmark.h"

#include <stdio.h>
#include <unistd.h>

#define RENDER "tools/render/fbm-render -q "
#define TIDY " && rm bench*.wav" // so that no round pays for replacing another's file
#define BATCH RENDER "-p rain -d 30 --loop --normalize=-23LUFS --count 8 -o 'bench-{n}.wav' "

enum {
  SHORT_ROUNDS = 31
};

static void race_peers(FbmBench* bench)
{
  const char* const ours = RENDER "-d 600 -o bench.wav" TIDY;
  fbm_bench_compare_commands(
      bench, "600 s of 24-bit stereo, over SoX", ours,
      "sox -r 48000 -c 2 -n -b 24 bench.wav synth 600 pinknoise pinknoise" TIDY, false, 1.0 / 3.0);
  fbm_bench_compare_commands(bench, "the same, over FFmpeg", ours,
                             "ffmpeg -v error -y -f lavfi -i anoisesrc=c=pink:d=600 -f lavfi "
                             "-i anoisesrc=c=pink:d=600 "
                             "-filter_complex amerge -c:a pcm_s24le bench.wav" TIDY,
                             false, 1.0 / 3.0);
}

static void time_short_render(FbmBench* bench, const char* title, const char* command)
{
  double milliseconds[SHORT_ROUNDS];
  for (size_t i = 0; i < SHORT_ROUNDS; ++i) {
    milliseconds[i] = 1e3 * fbm_bench_command(bench, command).wall_seconds;
    fbm_bench_command(bench, "true" TIDY);
  }
  const bool is_crowded = access("/usr/lib/lv2/lsp-plugins.lv2", F_OK) == 0;
  char row[128];
  snprintf(row, sizeof(row), "%s, %s the LSP plugins", title, is_crowded ? "with" : "without");
  fbm_bench_report(bench, row, fbm_bench_median(milliseconds, SHORT_ROUNDS), "ms", 20);
}

static void compare_lengths(FbmBench* bench)
{
  double megabytes = 0.0;
  const FbmUsage minutes = fbm_bench_command_memory(bench, RENDER "-d 8m -o /dev/null", &megabytes);
  fbm_bench_report(bench, "peak memory for 8 minutes", megabytes, "MB", 30);
  const FbmUsage hours = fbm_bench_command_memory(bench, RENDER "-d 8h -o /dev/null", &megabytes);
  fbm_bench_report(bench, "peak memory for 8 hours", megabytes, "MB", 30);
  fbm_bench_command_memory(
      bench, RENDER "-d 1h --loop --normalize=-23LUFS --ceiling=-1dBTP -o /dev/null", &megabytes);
  fbm_bench_report(bench, "peak memory for a normalised, limited loop of an hour", megabytes, "MB",
                   30);
  fbm_bench_report(bench, "8 hours over 60 times 8 minutes",
                   hours.cpu_seconds / minutes.cpu_seconds / 60.0, "", 1.25);
}

void fbm_bench_renderer(FbmBench* bench)
{
  fbm_bench_heading("fbm-render");
  race_peers(bench);
  time_short_render(bench, "one second by the clock", RENDER "-d 1 -o bench.wav");
  time_short_render(bench, "the same of the Rain preset", RENDER "-p rain -d 1 -o bench.wav");
  fbm_bench_compare_commands(bench, "eight loops by the clock, two jobs over one",
                             BATCH "-j 2" TIDY, BATCH "-j 1" TIDY, true, 0.6);
  fbm_bench_compare_commands(bench, "a minute from 9000 hours in, over from one minute in",
                             RENDER "-p rain --start 9000h -d 1m -o /dev/null",
                             RENDER "-p rain --start 1m -d 1m -o /dev/null", false, 1.25);
  compare_lengths(bench);
}
