#include "core/signals.h"

#include "dsp/curves/kernels.h"
#include "dsp/simd/mix.h"

#include <string.h>

// A sample beyond this (+180 dBFS) is no sound, and squaring it must not overflow.
#define MAX_SAMPLE 1e9F

void fbm_signals_init(FbmSignals* signals, const FbmPlugin* plugin, FbmIsa isa)
{
  *signals = (FbmSignals){.ports = plugin->ports, .isa = isa};
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPortKind kind = plugin->ports[i].kind;
    if (kind == FBM_AUDIO_IN || kind == FBM_CV_IN) {
      signals->input_ports[signals->input_count++] = i;
    } else if (kind == FBM_AUDIO_OUT || kind == FBM_CV_OUT) {
      signals->output_ports[signals->output_count++] = i;
    }
  }
}

void fbm_signals_reset(FbmSignals* signals)
{
  memset(signals->last_good, 0, sizeof(signals->last_good));
}

// CV is a control, so it is clamped to its port's range, and NaN counts as the last good value.
static void clean_cv(FbmSignals* signals, uint32_t input, const float* in, uint32_t frames)
{
  const FbmPort* port = &signals->ports[signals->input_ports[input]];
  float* out = signals->inputs[input];
  if (!fbm_lane_kernels(signals->isa)->copy_within(out, in, port->min, port->max, frames)) {
    float value = signals->last_good[input];
    for (uint32_t n = 0; n < frames; ++n) {
      out[n] = value = isnan(in[n]) ? value : (float)fbm_clamp(in[n], port->min, port->max);
    }
  }
  signals->last_good[input] = out[frames - 1];
}

void fbm_signals_bind(FbmSignals* signals, void* const* buffers, uint32_t offset, FbmSpan* span)
{
  for (uint32_t i = 0; i < signals->input_count; ++i) {
    const float* in = buffers[signals->input_ports[i]];
    if (in && signals->ports[signals->input_ports[i]].kind == FBM_CV_IN) {
      clean_cv(signals, i, in + offset, span->frames);
    } else if (in) {
      fbm_mix_kernels(signals->isa)
          ->clean(signals->inputs[i], in + offset, MAX_SAMPLE, span->frames);
    }
    span->in[i] = in ? signals->inputs[i] : signals->silence;
  }
  for (uint32_t i = 0; i < signals->output_count; ++i) {
    float* out = buffers[signals->output_ports[i]];
    span->out[i] = out ? out + offset : signals->discarded[i];
  }
}
