#include "benchmark.h"

#define RENDER "tools/render/fbm-render -q "
#define TIDY " && rm bench.wav" // so that no round pays for replacing another's file

void fbm_bench_renderer(FbmBench* bench)
{
  const char* const ours = RENDER "-d 600 -o bench.wav" TIDY;
  fbm_bench_heading("fbm-render");
  fbm_bench_compare_commands(
      bench, "600 s of 24-bit stereo, over SoX", ours,
      "sox -r 48000 -c 2 -n -b 24 bench.wav synth 600 pinknoise pinknoise" TIDY, false, 1.0 / 3.0);
  fbm_bench_compare_commands(bench, "the same, over FFmpeg", ours,
                             "ffmpeg -v error -y -f lavfi -i anoisesrc=c=pink:d=600 -f lavfi "
                             "-i anoisesrc=c=pink:d=600 "
                             "-filter_complex amerge -c:a pcm_s24le bench.wav" TIDY,
                             false, 1.0 / 3.0);

  const FbmUsage minutes = fbm_bench_command(bench, RENDER "-d 8m -o - >/dev/null");
  const FbmUsage hours = fbm_bench_command(bench, RENDER "-d 8h -o - >/dev/null");
  fbm_bench_report(bench, "peak memory for 8 minutes", minutes.peak_megabytes, "MB", 30);
  fbm_bench_report(bench, "peak memory for 8 hours", hours.peak_megabytes, "MB", 30);
  fbm_bench_report(bench, "8 hours over 60 times 8 minutes",
                   hours.cpu_seconds / minutes.cpu_seconds / 60.0, "", FBM_NO_TARGET);
}
