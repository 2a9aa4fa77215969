// Loading and saving presets from the window.
#ifndef FBM_UI_PRESET_ACTIONS_H
#define FBM_UI_PRESET_ACTIONS_H

#include "ui/editor.h"

/// Loads a preset as one undo step.
void fbm_editor_load_preset(FbmEditor* editor, const FbmLibraryPreset* preset);

/// Loads the next preset of the library, or with -1 the previous. They wrap around.
void fbm_editor_step_preset(FbmEditor* editor, int direction);

typedef enum {
  FBM_SAVE_DONE,
  FBM_SAVE_WOULD_REPLACE,
  FBM_SAVE_FAILED,
} FbmSaveResult;

/// Saves the settings under a name, and says in the help line how that went.
FbmSaveResult fbm_editor_save_preset(FbmEditor* editor, const char* typed_name, bool may_replace);

#endif
