// A plugin's window as a thing that takes values and events, and gives values and pixels. It knows
// no window system and no plugin format. input.h gives it events, and paint.h draws it.
#ifndef FBM_UI_EDITOR_H
#define FBM_UI_EDITOR_H

#include "dsp/random.h"
#include "ui/layout.h"
#include "ui/presets/filter.h"
#include "ui/session/history.h"
#include "ui/text_field.h"
#include "views/picture.h"

typedef struct {
  const FbmWidget* widget; // that the button went down on; null for none
  FbmPoint point;          // where the pointer last was
  uint32_t port_count;
  uint32_t ports[2]; // that it holds
  double values[2];  // unrounded; for a knob, its position
} FbmDrag;

/// Typing a control's value, or a preset's name.
typedef struct {
  const FbmWidget* widget; // null unless something is being typed
  FbmTextField field;
  bool may_replace; // the user has been told that a preset has this name
} FbmEntry;

typedef struct {
  bool is_open;
  FbmTextField words;
  bool just_typed; // then Enter loads the first row
  size_t bank;
  size_t first_row; // in sight
  FbmPresetFilter filter;
} FbmBrowser;

/// What the help line says in place of help, until the user turns to something else.
typedef struct {
  char text[400];
  bool is_error;
} FbmNotice;

/// What the plugin reports besides its ports.
typedef struct {
  double peak_db;      // it falls slowly, to be readable
  double clip_seconds; // for which an overload is still shown
  int32_t voices;
  float progress;   // of learning, from 0 to 1
  bool is_learning; // the next model is a learned one
  char fault[400];  // why learning failed, as a sentence; or empty
} FbmReadings;

/// What is on the screen, so that only what differs is painted again.
typedef struct {
  FbmSize size;
  uint64_t frame; // hashes of what each part showed
  uint64_t widgets[FBM_MAX_WIDGETS];
  uint64_t backdrop;
  cairo_surface_t* backdrop_pixels;
} FbmPainted;

typedef struct {
  FbmRemote remote;
  FbmUndoHistory history;
  FbmModelPool models;
  FbmLibrary library;
  uint32_t searched_revision; // the library's at the last search for the preset; 0 to repeat it
  FbmReadings readings;
  FbmKey entropy;

  FbmWindowLayout layout;
  double scale; // pixels to a point
  int32_t page;
  const FbmPicture* picture;
  void* picture_memory;
  uint64_t picture_frame; // rises as the picture moves
  FbmPainted painted;

  const FbmWidget* hovered;
  int32_t hovered_choice;     // of a list or a menu; or a row or bank of the browser
  const FbmWidget* explained; // in the help line: the last that the pointer or the Tab key reached
  const FbmWidget* focused;   // the last that was clicked or reached with Tab
  bool focus_is_shown;
  bool wants_keys;
  bool wants_file; // Open has been pressed
  FbmDrag drag;
  FbmEntry entry;
  const FbmWidget* menu; // the open one
  FbmBrowser browser;
  FbmNotice notice;
  const FbmWidget* last_pressed;
  FbmEvent last_press;
  const FbmWidget* last_stepped; // by the wheel or a key; quick repeats share one undo step
  double since_step_seconds;
} FbmEditor;

/// Returns null if memory runs out. It starts at its natural size at scale 1. `bundle` is the
/// plugin's folder, or null.
FbmEditor* fbm_editor_new(const FbmPlugin* plugin, FbmEditorHost host, const char* bundle,
                          FbmKey entropy);

/// Lets go of whatever it holds in the host, too.
void fbm_editor_free(FbmEditor* editor);

/// Takes any float for any port, from the host. Nothing that is received makes an undo step, except
/// a learned model.
void fbm_editor_receive(FbmEditor* editor, uint32_t port, float value);

void fbm_editor_receive_number(FbmEditor* editor, FbmStateNumber key, int32_t number);
void fbm_editor_receive_model(FbmEditor* editor, const void* bytes, size_t size);
void fbm_editor_receive_progress(FbmEditor* editor, float progress);

/// Takes the Synth's meters. `peak` is linear.
void fbm_editor_receive_meters(FbmEditor* editor, float peak, float voices);

/// `fault` is any text, and empty for none.
void fbm_editor_receive_fault(FbmEditor* editor, const char* fault);

void fbm_editor_pass_time(FbmEditor* editor, double seconds);

/// Makes an undo step of the changes since the last, unless a drag is still making them.
void fbm_editor_commit(FbmEditor* editor);

__attribute__((format(printf, 3, 4))) void fbm_editor_notify(FbmEditor* editor, bool is_error,
                                                             const char* format, ...);

/// Returns the preset that the settings came from, or null.
const FbmLibraryPreset* fbm_editor_preset(const FbmEditor* editor);

/// Returns the page in sight, which may be FBM_BROWSER_PAGE.
static inline int32_t fbm_editor_page(const FbmEditor* editor)
{
  return editor->browser.is_open ? FBM_BROWSER_PAGE : editor->page;
}

#define FBM_METER_FLOOR_DB (-60.0)

#endif
