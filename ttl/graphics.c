// The statements about the window and the inline display.
#include "describe.h"

#include "lv2/inline_display.h"

static const char display[] = "\n<" FBM_INLINE_DISPLAY_QUEUE_DRAW "> a lv2:Feature .\n"
                              "<" FBM_INLINE_DISPLAY_INTERFACE "> a lv2:ExtensionData .\n";

static const char window[] = "\n<" FBM_WINDOW_URI ">\n"
                             "  a ui:X11UI ;\n"
                             "  lv2:binary <fbm-ui.so> ;\n"
                             "  lv2:requiredFeature ui:idleInterface ;\n"
                             "  lv2:optionalFeature ui:parent, ui:touch, opts:options, urid:map ;\n"
                             "  lv2:extensionData ui:idleInterface ;\n"
                             "  opts:supportedOption ui:scaleFactor .\n";

void fbm_describe_graphics(FILE* manifest)
{
  fputs(display, manifest);
  if (FBM_HAS_WINDOW) {
    fputs(window, manifest);
  }
}

// The inline display is Ardour's, and Ardour offers no plugin that has a CV port.
static bool has_inline_display(const FbmPlugin* plugin)
{
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (plugin->ports[i].kind == FBM_CV_OUT) {
      return false;
    }
  }
  return true;
}

void fbm_describe_plugins_graphics(FILE* file, const FbmPlugin* plugin)
{
  if (FBM_HAS_WINDOW) {
    fprintf(file, "\n<%s> ui:ui <" FBM_WINDOW_URI "> .\n", plugin->uri);
  }
  if (has_inline_display(plugin)) {
    fprintf(file,
            "\n<%s>\n  lv2:optionalFeature <" FBM_INLINE_DISPLAY_QUEUE_DRAW "> ;\n"
            "  lv2:extensionData <" FBM_INLINE_DISPLAY_INTERFACE "> .\n",
            plugin->uri);
  }
}
