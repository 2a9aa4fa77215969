#include "render/stages/silence.h"

bool fbm_block_is_silent(const FbmBlock* block)
{
  for (size_t i = 0; i < (size_t)block->frames * block->channels; ++i) {
    if (block->samples[i] != 0.0F) {
      return false;
    }
  }
  return true;
}

void fbm_silence_report(const FbmJob* job)
{
  if (job->options->exact || fbm_batch_spec_makes_lanes(job->spec)) {
    return;
  }
  const bool has_died_away = job->options->is_loop && job->note_count &&
                             fbm_automation_max(&job->controls, "sustain") == 0.0;
  const bool follows_nothing =
      !job->options->input && fbm_automation_max(&job->controls, "follow") > 0.0;
  fbm_report("warning: '%s' is silent%s", job->path,
             has_died_away ? ", since a --loop holds its note; give a --sustain above 0"
             : follows_nothing
                 ? ", since it follows an input; name one with -i FILE, or add --follow 0"
                 : "");
}
