#include "ui/pages.h"

#include "ports/synth.h"

static const FbmPage no_pages[] = {{0}};

static const FbmPage synth_pages[] = {
    {"Wave", "The fractal and the wave that is made from it.", {"Fractal", "Wave", "Stack"}, false},
    {"Envelopes",
     "The envelopes and the filter.",
     {"Envelope", "Filter", "Filter envelope"},
     false},
    {"Modulation",
     "Eight routes, and the envelope, the LFO and the fBm curves that they can use.",
     {"Mod envelope", "LFO", "fBm 1", "fBm 2"},
     true},
    {0},
};

const FbmPage* fbm_pages_of(const FbmPlugin* plugin)
{
  return plugin == &fbm_synth_plugin ? synth_pages : no_pages;
}
