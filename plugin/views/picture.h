// Each plugin's large picture. It is a backdrop that seldom changes, which a window caches, and a
// figure drawn over that.
#ifndef FBM_VIEWS_PICTURE_H
#define FBM_VIEWS_PICTURE_H

#include "views/scene.h"
#include "views/text.h"

typedef struct {
  const char* plugin_ids; // this and the symbols are separated by spaces
  FbmColour accent;
  size_t memory_size; // `memory` below is this many bytes, from fbm_allocate_aligned()

  const char* backdrop_symbols; // the ports that the backdrop depends on
  void (*draw_backdrop)(void* memory, cairo_t* cr, FbmBox box, const FbmScene* scene);
  void (*draw_figure)(void* memory, cairo_t* cr, FbmBox box, const FbmScene* scene);

  /// Lets time pass, and returns whether the figure has changed. Null if it never does.
  bool (*animate)(void* memory, const FbmScene* scene, double seconds);

  /// Returns a sentence on what is shown.
  const char* (*explain)(const FbmScene* scene);

  /// The controls that dragging sets, and how a move changes their values.
  const char* dragged_symbols[2];
  void (*drag)(FbmBox box, FbmPoint move, double values[2]);
} FbmPicture;

extern const FbmPicture fbm_spectrum_picture;
extern const FbmPicture fbm_wave_picture;
extern const FbmPicture fbm_lanes_picture;
extern const FbmPicture fbm_ambience_picture;

const FbmPicture* fbm_picture_of(const FbmPlugin* plugin);

/// Draws the backdrop and the figure on a box of FBM_COLOUR_SCREEN, at least 600 by 200. Returns
/// false without memory.
bool fbm_draw_picture(cairo_t* cr, FbmBox box, const FbmScene* scene);

/// Writes a heading above one part of a picture.
void fbm_draw_heading(cairo_t* cr, FbmBox part, const char* heading);

/// The `drag` of a picture that sets `hurst` and `octaves`.
void fbm_drag_hurst_and_octaves(FbmBox box, FbmPoint move, double values[2]);

/// The room that a heading takes.
enum {
  FBM_HEADING_HEIGHT = 28
};

#endif
