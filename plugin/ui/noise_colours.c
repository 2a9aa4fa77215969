#include "ui/noise_colours.h"

#include "dsp/common.h"

#include <string.h>

#define FIRST_HURST (-1.5)
#define HURST_STEP 0.5

static const struct {
  const char* name;
  FbmColour colour;
} noises[] = {{"violet", 0xA070FF}, {"blue", 0x4C9AFF},  {"white", 0xF2F5FA},
              {"pink", 0xFF8FB8},   {"brown", 0xB5733C}, {"black", 0x05060A}};

enum {
  LAST = sizeof(noises) / sizeof(noises[0]) - 1
};

static double place_of(double hurst)
{
  return fbm_clamp((hurst - FIRST_HURST) / HURST_STEP, 0.0, LAST);
}

FbmLabel fbm_noise_name(double hurst)
{
  const double place = place_of(hurst);
  if (fabs(place - round(place)) < 0.25) {
    return fbm_label_join(noises[lround(place)].name, "");
  }
  const size_t below = (size_t)place;
  return fbm_label_join(fbm_label_join(noises[below].name, "\u2013").text, noises[below + 1].name);
}

FbmColour fbm_noise_colour(double hurst)
{
  const double place = place_of(hurst);
  return fbm_colour_mix(noises[(size_t)place].colour, noises[(size_t)ceil(place)].colour,
                        place - floor(place));
}

bool fbm_noise_hurst(const char* name, double* hurst)
{
  for (int i = 0; i <= LAST; ++i) {
    if (strcmp(name, noises[i].name) == 0) {
      *hurst = FIRST_HURST + HURST_STEP * i;
      return true;
    }
  }
  return false;
}
