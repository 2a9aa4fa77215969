#include "views/theme.h"

#include <math.h>

static double clamp_unit(double x)
{
  return fmin(fmax(x, 0.0), 1.0); // NaN becomes 0
}

FbmColour fbm_colour_mix(FbmColour from, FbmColour to, double share)
{
  const uint32_t weight = (uint32_t)(256.0 * clamp_unit(share));
  return fbm_colour_blend(from, to, weight);
}

static FbmColour along(const FbmColour* stops, uint32_t count, double place)
{
  const double scaled = clamp_unit(place) * (count - 1);
  const uint32_t stop = scaled < count - 1 ? (uint32_t)scaled : count - 2;
  return fbm_colour_mix(stops[stop], stops[stop + 1], scaled - stop);
}

FbmColour fbm_layer_colour(double place)
{
  static const FbmColour stops[] = {FBM_COLOUR_AMBER, FBM_COLOUR_CORAL, FBM_COLOUR_VIOLET,
                                    FBM_COLOUR_SKY, FBM_COLOUR_MINT};
  return along(stops, sizeof(stops) / sizeof(stops[0]), place);
}

FbmColour fbm_heat_colour(double place)
{
  static const FbmColour stops[] = {FBM_COLOUR_SCREEN, 0x1E2A5E,         0x5E3A96,
                                    0xC9577F,          FBM_COLOUR_AMBER, FBM_COLOUR_BRIGHT};
  return along(stops, sizeof(stops) / sizeof(stops[0]), place);
}

FbmColour fbm_lane_colour(uint32_t lane)
{
  static const FbmColour colours[] = {FBM_COLOUR_MINT, FBM_COLOUR_SKY, FBM_COLOUR_VIOLET,
                                      FBM_COLOUR_CORAL};
  return colours[lane % 4];
}
