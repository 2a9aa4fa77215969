// A machine's speed swings from minute to minute, so every figure is a ratio of two CPU times taken
// in alternate rounds, given as the median and the middle half of the rounds.
#ifndef FBM_BENCHMARK_BENCHMARK_H
#define FBM_BENCHMARK_BENCHMARK_H

#include "host/instance.h"

typedef struct {
  FbmWorld* world;
  const char* build; // the folder
  uint32_t misses;   // of targets, so far
} FbmBench;

/// Something to time. `round` does a little of it and returns the CPU seconds for each unit of
/// work.
typedef struct {
  double (*round)(void* data);
  void* data;
} FbmContender;

/// A plugin at work. Fields left at 0 mean 48 kHz, blocks of 256 and one instance.
typedef struct {
  const char* uri;
  const char* preset;   // its URI, or null
  const char* controls; // such as "hurst=0.5 level=-20", or null
  struct {
    const char* symbol; // null for none
    float from;
    float to;
  } sweep;        // there and back every two seconds
  uint32_t notes; // held from the start
  uint32_t block_frames;
  uint32_t instances;
  double rate_hz;
  double shares;     // the time is divided by this, such as 2 to give the cost of a channel
  float input_level; // the peak of the noise on its inputs
  void (*script)(FbmInstance* instance, uint64_t block); // runs before each block, unless null
} FbmWorkload;

#define FBM_NO_TARGET 0.0
#define FBM_NO_DEARER 1.05 // equal work, to within what the rounds can tell

double fbm_bench_cpu_seconds(void);

/// Sorts the values, and returns the middle one.
double fbm_bench_median(double* values, size_t count);

_Noreturn void fbm_bench_fail(const char* what, const char* subject);

void fbm_bench_heading(const char* title);

/// Prints a figure, and whether it is within `most`.
void fbm_bench_report(FbmBench* bench, const char* title, double value, const char* unit,
                      double most);

/// Prints the cost of `ours` over that of `theirs`, and whether it is within `most`.
void fbm_bench_race(FbmBench* bench, const char* title, FbmContender ours, FbmContender theirs,
                    uint32_t rounds, double most);

/// Races two workloads, by their cost for a second of sound.
void fbm_bench_compare(FbmBench* bench, const char* title, FbmWorkload ours, FbmWorkload theirs,
                       double most);

/// Returns a workload's cost over that of `theirs`, whose unit of work is a second of sound. It
/// plays 30 s in all.
double fbm_bench_ratio(FbmBench* bench, FbmWorkload ours, FbmContender theirs);

void fbm_bench_load_preset(FbmInstance* instance, const char* uri);

/// Prints the share of one core that a workload takes in real time.
void fbm_bench_load(FbmBench* bench, const char* title, FbmWorkload workload, double most_percent);

/// Prints the slowest block in `seconds` of sound, as a share of the time that a block lasts.
void fbm_bench_slowest_block(FbmBench* bench, const char* title, FbmWorkload workload,
                             double seconds, double most_percent);

/// As fbm_bench_load(), for whichever of the plugin's presets costs most. It is named.
void fbm_bench_dearest_preset(FbmBench* bench, const char* title, FbmWorkload workload,
                              double most_percent);

/// As fbm_bench_slowest_block(), for whichever of the plugin's presets has the slowest.
void fbm_bench_slowest_preset_block(FbmBench* bench, const char* title, FbmWorkload workload,
                                    double seconds, double most_percent);

/// Prints the slowest block of 64 frames while the presets follow one another and the
/// transport jumps, against a quarter of its time. It replaces the workload's script and block
/// size.
void fbm_bench_slowest_changing_block(FbmBench* bench, const char* title, FbmWorkload workload);

/// As fbm_bench_slowest_preset_block() for a plugin of lanes, over a minute in which `frequency`
/// sweeps and H wanders, and then fbm_bench_slowest_changing_block().
void fbm_bench_slowest_lanes_block(FbmBench* bench, const char* uri);

/// The same for either Ambience, in blocks of 64, as presets change and the transport jumps.
void fbm_bench_slowest_ambience_block(FbmBench* bench, const char* uri, const char* controls);

/// The figures of fbm_bench_load() and fbm_bench_slowest_block(), unprinted.
double fbm_bench_load_percent(FbmBench* bench, FbmWorkload workload);
double fbm_bench_slowest_percent(FbmBench* bench, FbmWorkload workload, double seconds);

/// Prints the memory that one instance takes.
void fbm_bench_memory(FbmBench* bench, const char* uri, double most_megabytes);

/// What running a shell command took.
typedef struct {
  double cpu_seconds;
  double wall_seconds;
} FbmUsage;

/// Runs a command in the build folder, and ends the benchmark if it fails.
FbmUsage fbm_bench_command(const FbmBench* bench, const char* command);

/// The same, and finds its peak memory.
FbmUsage fbm_bench_command_memory(const FbmBench* bench, const char* command, double* megabytes);

/// Races two commands, by CPU time or by the clock.
void fbm_bench_compare_commands(FbmBench* bench, const char* title, const char* ours,
                                const char* theirs, bool by_clock, double most);

// The sections, each in the file of its name: one for each plugin, and these.
#include "plugin_list.h"
#define FBM_EACH_SECTION(X)                                                                        \
  FBM_EACH_PLUGIN(X) X(learning) X(sum) X(renderer) X(window) X(growth) X(day)
#define FBM_DECLARE_SECTION(id) void fbm_bench_##id(FbmBench* bench);
FBM_EACH_SECTION(FBM_DECLARE_SECTION)

#endif
