#include "views/picture.h"

#include "dsp/memory.h"

#define POINTS_PER_UNIT 160.0 // of H, or for twice the octaves

const FbmPicture* fbm_picture_of(const FbmPlugin* plugin)
{
  static const FbmPicture* const pictures[] = {&fbm_spectrum_picture, &fbm_wave_picture,
                                               &fbm_lanes_picture, &fbm_ambience_picture};
  for (size_t i = 0; i < sizeof(pictures) / sizeof(pictures[0]); ++i) {
    if (fbm_symbol_is_among(plugin->id, pictures[i]->plugin_ids)) {
      return pictures[i];
    }
  }
  return NULL;
}

void fbm_drag_hurst_and_octaves(FbmBox box, FbmPoint move, double values[2])
{
  (void)box;
  values[0] += move.y / POINTS_PER_UNIT;
  values[1] *= exp2(move.x / POINTS_PER_UNIT);
}

bool fbm_draw_picture(cairo_t* cr, FbmBox box, const FbmScene* scene)
{
  const FbmPicture* picture = fbm_picture_of(scene->plugin);
  void* memory = fbm_allocate_aligned(picture->memory_size);
  if (!memory) {
    return false;
  }
  picture->draw_backdrop(memory, cr, box, scene);
  picture->draw_figure(memory, cr, box, scene);
  free(memory);
  return true;
}

void fbm_draw_heading(cairo_t* cr, FbmBox part, const char* heading)
{
  fbm_draw_text(cr, (FbmBox){part.x, part.y - FBM_HEADING_HEIGHT, part.width, FBM_HEADING_HEIGHT},
                heading, (FbmTextStyle){.size = 10.5, .colour = FBM_COLOUR_FAINT_TEXT});
}
