#include "views/graphs/graph.h"

#include "ports/synth.h"
#include "views/graphs/curves.h"

#include <string.h>

#define ENVELOPE_HELP " Longer stages are drawn wider, but not in proportion."
#define CURVE_HELP "Two voices' curves, as examples: each voice has its own."

static const FbmPanelGraph graphs[] = {
    {"Envelope", "A note's gain." ENVELOPE_HELP, FBM_SYNTH_ATTACK, fbm_draw_envelope},
    {"Filter envelope", "What moves the cutoff." ENVELOPE_HELP, FBM_SYNTH_FILTER_ATTACK,
     fbm_draw_envelope},
    {"Mod envelope", "The routes' envelope." ENVELOPE_HELP, FBM_SYNTH_ENV_ATTACK,
     fbm_draw_envelope},
    {"Filter",
     "Its gain for middle C: at Cutoff and, in a thin line, at the peak of the filter's envelope.",
     FBM_SYNTH_FILTER, fbm_draw_filter},
    {"LFO", "Its first two cycles.", FBM_SYNTH_LFO_SHAPE, fbm_draw_lfo},
    {"fBm 1", CURVE_HELP, FBM_SYNTH_FBM1_RATE, fbm_draw_voice_curves},
    {"fBm 2", CURVE_HELP, FBM_SYNTH_FBM2_RATE, fbm_draw_voice_curves},
};

const FbmPanelGraph* fbm_panel_graph_of(const char* group)
{
  for (size_t i = 0; i < sizeof(graphs) / sizeof(graphs[0]); ++i) {
    if (strcmp(graphs[i].group, group) == 0) {
      return &graphs[i];
    }
  }
  return NULL;
}
