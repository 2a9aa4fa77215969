// An editor's link to its plugin through an LV2 host: control ports, and patch:Get and patch:Set.
#ifndef FBM_UI_LV2_LINK_H
#define FBM_UI_LV2_LINK_H

#include "ui/editor.h"

#include <lv2/atom/forge.h>
#include <lv2/ui/ui.h>

typedef struct {
  LV2_URID event_transfer;
  LV2_URID get;
  LV2_URID set;
  LV2_URID property;
  LV2_URID value;
  LV2_URID numbers[FBM_NUMBER_COUNT];
  LV2_URID stale_controls;
  LV2_URID model;
  LV2_URID recording;
  LV2_URID progress;
  LV2_URID fault;
  LV2_URID meters;
} FbmUiUrids;

typedef struct {
  LV2UI_Write_Function write;
  LV2UI_Controller controller;
  const LV2UI_Touch* touch;
  const LV2UI_Request_Value* request;
  uint32_t control_input;
  FbmUiUrids urids; // all 0 if the host has no map, and then no message is sent
  LV2_Atom_Forge forge;
  double retry_seconds; // left until an unanswered patch:Get is sent again
} FbmUiLink;

void fbm_ui_link_init(FbmUiLink* link, const FbmPlugin* plugin, LV2UI_Write_Function write,
                      LV2UI_Controller controller, const LV2_Feature* const* features);

FbmEditorHost fbm_ui_link_host(FbmUiLink* link);

/// Asks the plugin for its state until it has answered, and from then on for any meters.
void fbm_ui_link_poll(FbmUiLink* link, const FbmEditor* editor, double seconds);

/// Takes what the host passed to port_event() in a format other than a float's.
void fbm_ui_link_receive(FbmUiLink* link, FbmEditor* editor, uint32_t format, const void* buffer,
                         uint32_t size);

#endif
