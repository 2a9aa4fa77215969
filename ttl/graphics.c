// The statements about the window and the inline display.
#include "describe.h"

#include "lv2/inline_display.h"

static const char display[] = "\n<" FBM_INLINE_DISPLAY_QUEUE_DRAW "> a lv2:Feature .\n"
                              "<" FBM_INLINE_DISPLAY_INTERFACE "> a lv2:ExtensionData .\n";

static const char window[] =
    "\n<" FBM_WINDOW_URI ">\n"
    "  a ui:X11UI ;\n"
    "  lv2:binary <fbm-ui.so> ;\n"
    "  lv2:requiredFeature ui:idleInterface, urid:map ;\n"
    "  lv2:optionalFeature ui:parent, ui:requestValue, ui:touch, opts:options ;\n"
    "  lv2:extensionData ui:idleInterface ;\n"
    "  opts:supportedOption ui:scaleFactor .\n";

void fbm_describe_graphics(FILE* manifest)
{
  fputs(display, manifest);
  if (FBM_HAS_WINDOW) {
    fputs(window, manifest);
  }
}

void fbm_describe_plugin_graphics(FILE* file, const FbmPlugin* plugin)
{
  if (FBM_HAS_WINDOW) {
    fprintf(file, "\n<%s> ui:ui <" FBM_WINDOW_URI "> .\n", plugin->uri);
    fprintf(file,
            "<" FBM_WINDOW_URI "> ui:portNotification [\n  ui:plugin <%s> ;\n"
            "  lv2:symbol \"%s\" ;\n  ui:protocol atom:eventTransfer\n] .\n",
            plugin->uri, plugin->ports[fbm_plugin_notify_output(plugin)].symbol);
  }
  if (fbm_plugin_has_inline_display(plugin)) {
    fprintf(file,
            "\n<%s>\n  lv2:optionalFeature <" FBM_INLINE_DISPLAY_QUEUE_DRAW "> ;\n"
            "  lv2:extensionData <" FBM_INLINE_DISPLAY_INTERFACE "> .\n",
            plugin->uri);
  }
}
