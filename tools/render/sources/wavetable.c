#include "render/sources/wavetable.h"

#include "render/cli/controls.h"
#include "render/sources/plugin_runner.h"

#include "host/events.h"

#include <lv2/midi/midi.h>

#include <math.h>

// The plugin runs at the rate that gives this note a cycle of exactly the table's length.
#define NOTE_HZ 27.5
enum {
  NOTE = 21
};

typedef struct {
  FbmStream stream;
  FbmPluginRunner runner;
} Wavetable;

// A cycle is the bare waveform. These controls are held at a value, or with NaN have no effect.
static FbmStatus steady_controls(FbmJob* job)
{
  static const struct {
    const char* symbol;
    float value;
  } steady[] = {{"evolve", 0},
                {"noise", 0},
                {"drift", 0},
                {"detune", 0},
                {"glide", 0},
                {"filter", 0},
                {"sustain", 1},
                {"attack", 0.001F},
                {"tuning", 440},
                {"decay", NAN},
                {"release", NAN},
                {"velocity", NAN},
                {"voices", NAN},
                {"bend_range", NAN},
                {"cutoff", NAN},
                {"resonance", NAN},
                {"key_track", NAN},
                {"filter_env", NAN},
                {"filter_attack", NAN},
                {"filter_decay", NAN},
                {"filter_sustain", NAN},
                {"filter_release", NAN},
                {"transpose", 0},
                {"sub", 0},
                {"drive", 0},
                {"mod1_amount", 0},
                {"mod2_amount", 0},
                {"mod3_amount", 0},
                {"mod4_amount", 0},
                {"mod5_amount", 0},
                {"mod6_amount", 0},
                {"mod7_amount", 0},
                {"mod8_amount", 0},
                {"vibrato", NAN},
                {"brightness", NAN},
                {"mpe", 0},
                {"filter_slope", NAN}};
  for (size_t i = 0; i < sizeof(steady) / sizeof(steady[0]); ++i) {
    if (fbm_options_typed_control(job->options, steady[i].symbol)) {
      return FBM_REFUSE("%s does not go with --wavetable, whose cycles are the bare waveform",
                        fbm_flag_phrase(steady[i].symbol).text);
    }
    if (!isnan(steady[i].value)) {
      fbm_automation_fix(&job->controls, steady[i].symbol, steady[i].value);
    }
  }
  return FBM_DONE;
}

FbmStatus fbm_wavetable_prepare(FbmJob* job)
{
  const FbmFormat* format = &job->format;
  const bool is_table = format->container == FBM_WAV && format->encoding == FBM_FLOAT;
  if (format->channels != 1 || (!is_table && format->container != FBM_CSV)) {
    return FBM_REFUSE("--wavetable: synthesisers load a mono float .wav; name one, and leave out "
                      "--channels and --bits");
  }
  return steady_controls(job);
}

// Each cycle is a new note with steady controls, so it joins up, and all begin at one phase. The
// note's first cycle holds its attack, and its second is kept.
static void play_cycle(FbmPluginRunner* runner, uint64_t frame)
{
  const FbmAutomation* controls = &runner->job->controls;
  fbm_runner_begin(runner, 0);
  for (uint32_t i = 0; i < controls->plugin->port_count; ++i) {
    if (controls->sweeps[i].count) {
      *runner->controls[i] = fbm_automation_at(controls, i, (double)frame);
    }
  }
  const uint8_t note_on[] = {LV2_MIDI_MSG_NOTE_ON, NOTE, 127};
  fbm_instance_send_midi(runner->instance, 0, note_on, sizeof(note_on));
  fbm_instance_run(runner->instance, FBM_CYCLE_FRAMES);
  fbm_instance_run(runner->instance, FBM_CYCLE_FRAMES);
  fbm_progress_add(runner->progress, FBM_CYCLE_FRAMES);
}

static FbmStatus read_cycles(FbmStream* stream, float* samples, uint32_t frames)
{
  FbmPluginRunner* runner = &((Wavetable*)stream)->runner;
  const float* cycle = fbm_instance_signal(runner->instance, false, 0);
  for (uint32_t i = 0; i < frames; ++i) {
    const uint64_t frame = stream->position + i;
    if (frame % FBM_CYCLE_FRAMES == 0) {
      play_cycle(runner, frame);
    }
    samples[i] = cycle[frame % FBM_CYCLE_FRAMES];
  }
  return FBM_DONE;
}

static void release(FbmStream* stream)
{
  fbm_runner_close(&((Wavetable*)stream)->runner);
}

FbmStatus fbm_wavetable_push(FbmStream** top, const FbmJob* job, FbmProgress* progress)
{
  Wavetable* table = fbm_stream_push(top, sizeof(Wavetable), read_cycles);
  if (!table) {
    return FBM_FAILED;
  }
  table->stream.channels = 1;
  table->stream.release = release;
  return fbm_runner_open(&table->runner, job, NOTE_HZ * FBM_CYCLE_FRAMES, progress);
}
