// A plugin's window as a thing that takes values and events, and gives values and pixels. It knows
// no window system and no plugin format.
#ifndef FBM_UI_EDITOR_H
#define FBM_UI_EDITOR_H

#include "dsp/random.h"
#include "ui/layout.h"
#include "ui/system.h"
#include "views/picture.h"

typedef struct {
  void* data;
  void (*write)(void* data, uint32_t port, float value);
  void (*touch)(void* data, uint32_t port, bool held);
} FbmEditorHost;

/// The widget that the button went down on.
typedef struct {
  const FbmWidget* widget; // null for none
  FbmPoint point;          // where the pointer last was
  uint32_t port_count;
  uint32_t ports[2]; // that it has touched
  double values[2];  // unrounded; for a knob, its place
} FbmDrag;

typedef struct {
  const FbmWidget* widget; // null unless a value is being typed
  FbmLabel typed;
  bool untouched; // it still shows the old value, which the first key replaces
} FbmEntry;

typedef struct {
  FbmEditorHost host;
  FbmScene scene;
  FbmLayout layout;
  const FbmPicture* picture;
  void* picture_memory;

  const FbmWidget* hovered;
  int32_t hovered_choice;
  FbmDrag drag;
  FbmEntry entry;
  const FbmWidget* menu;    // the open one
  const FbmWidget* refused; // what was typed here was not a value
  const FbmWidget* last_pressed;
  FbmEvent last_press;

  FbmKey entropy;
  double reseed_seconds; // left until `reseed`, which the die has raised, is let go

  FbmSize size;
  double scale; // pixels to a point
  cairo_surface_t* backdrop;
  bool backdrop_dirty;
  bool all_dirty;
  bool dirty[FBM_MAX_WIDGETS];
  bool dimmed[FBM_MAX_WIDGETS]; // as last painted
} FbmEditor;

/// Returns null without memory. It starts at its natural size at scale 1.
FbmEditor* fbm_editor_new(const FbmPlugin* plugin, FbmEditorHost host, FbmKey entropy);

/// Lets go of whatever it holds in the host, too.
void fbm_editor_free(FbmEditor* editor);

/// Takes any float for any port, from the host.
void fbm_editor_receive(FbmEditor* editor, uint32_t port, float value);

/// Sets a control, and tells the host. Unless it is being dragged, that is one whole gesture.
void fbm_editor_send(FbmEditor* editor, uint32_t port, float value);

void fbm_editor_roll_die(FbmEditor* editor);

void fbm_editor_pass_time(FbmEditor* editor, double seconds);

/// Marks a widget, which may be null, to be painted again.
void fbm_editor_invalidate(FbmEditor* editor, const FbmWidget* widget);

bool fbm_editor_needs_paint(const FbmEditor* editor);

#endif
