// The window's copy of the plugin's controls and state, and the only way to change them. It
// remembers what each change replaced, which is all that undo needs.
#ifndef FBM_UI_SESSION_REMOTE_H
#define FBM_UI_SESSION_REMOTE_H

#include "ui/session/snapshot.h"

/// How the window reaches the plugin. A plugin format fills this in.
typedef struct {
  void* data;
  void (*write)(void* data, uint32_t port, float value);
  void (*touch)(void* data, uint32_t port, bool held);
  void (*set_number)(void* data, FbmStateNumber key, int32_t number);
  void (*set_model)(void* data, const FbmModelBytes* model);
  void (*learn_file)(void* data, const char* path);
  bool (*ask_for_file)(void* data); // opens the host's dialog; false if it has none
} FbmEditorHost;

typedef struct {
  FbmEditorHost host;
  FbmScene scene;                    // the controls and the model
  int32_t numbers[FBM_NUMBER_COUNT]; // FBM_ABSENT until the plugin has told them
  int32_t preset_in_plugin;          // the plugin's copy, which may lag behind `numbers`
  bool held[FBM_MAX_PORTS];
  FbmSnapshot replaced; // the first value of each setting that was changed since the last step
} FbmRemote;

void fbm_remote_init(FbmRemote* remote, const FbmPlugin* plugin, FbmEditorHost host);

/// Tells the host that the user has grabbed a control, for touch automation.
void fbm_remote_hold(FbmRemote* remote, uint32_t port);

void fbm_remote_release_all(FbmRemote* remote);

/// Sets a control to a legal value. Unless the control is held, that is one whole gesture.
void fbm_remote_set(FbmRemote* remote, uint32_t port, float value);

void fbm_remote_set_number(FbmRemote* remote, FbmStateNumber key, int32_t number);

/// Sets whatever the snapshot holds.
void fbm_remote_apply(FbmRemote* remote, const FbmSnapshot* snapshot);

/// Returns all the settings.
FbmSnapshot fbm_remote_snapshot(const FbmRemote* remote);

/// Returns what would undo the changes since the last call.
FbmSnapshot fbm_remote_take_undo_step(FbmRemote* remote);

/// Takes a model that the plugin has changed to. Only a learned one is `undoable`.
void fbm_remote_receive_model(FbmRemote* remote, const FbmModelBytes* model, bool undoable);

/// Writes the default to each control in a list of the form of FBM_STATE_STALE_CONTROLS, so that
/// the host shows what the plugin plays. That changes no sound, and so is no step.
void fbm_remote_reset_stale(FbmRemote* remote, const char* list);

#endif
