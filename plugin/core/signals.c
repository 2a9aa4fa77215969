#include "core/signals.h"

#include "dsp/kernels/mix.h"

// A sample beyond this (+180 dBFS) is no sound, and squaring it must not overflow.
#define MAX_SAMPLE 1e9F

void fbm_signals_init(FbmSignals* signals, const FbmPlugin* plugin, FbmPath path)
{
  *signals = (FbmSignals){.path = path};
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPortKind kind = plugin->ports[i].kind;
    if (kind == FBM_AUDIO_IN || kind == FBM_CV_IN) {
      signals->input_ports[signals->input_count++] = i;
    } else if (kind == FBM_AUDIO_OUT || kind == FBM_CV_OUT) {
      signals->output_ports[signals->output_count++] = i;
    }
  }
}

void fbm_signals_bind(FbmSignals* signals, void* const* buffers, uint32_t offset, FbmSpan* span)
{
  for (uint32_t i = 0; i < signals->input_count; ++i) {
    const float* in = buffers[signals->input_ports[i]];
    if (in) {
      fbm_mix_kernels(signals->path)
          ->clean(signals->inputs[i], in + offset, MAX_SAMPLE, span->frames);
    }
    span->in[i] = in ? signals->inputs[i] : signals->silence;
  }
  for (uint32_t i = 0; i < signals->output_count; ++i) {
    float* out = buffers[signals->output_ports[i]];
    span->out[i] = out ? out + offset : signals->discarded[i];
  }
}
