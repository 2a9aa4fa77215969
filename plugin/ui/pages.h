// The pages of a window that has too many controls to show at once.
#ifndef FBM_UI_PAGES_H
#define FBM_UI_PAGES_H

#include "ports/port.h"

/// A group that no page names is shown below every page. The first page has the picture.
typedef struct {
  const char* name;
  const char* help;
  const char* groups[5]; // its row of panels, from the left; ends with null
  bool has_routes;
} FbmPage;

/// Returns a list that ends with a page whose name is null. For most plugins that is the only one.
const FbmPage* fbm_pages_of(const FbmPlugin* plugin);

#endif
