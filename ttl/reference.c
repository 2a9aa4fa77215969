// The manual's page of controls, in Markdown.
#include "describe.h"

#include "ports/catalog.h"

static void write_range(FILE* file, const FbmPort* port)
{
  if (port->choices) {
    for (const FbmChoice* choice = port->choices; choice->label; ++choice) {
      fprintf(file, "%s%g `%s`", choice == port->choices ? "" : ", ", (double)choice->value,
              choice->label);
    }
  } else if (port->flags & (FBM_TOGGLE | FBM_TRIGGER)) {
    fputs((port->flags & FBM_TRIGGER) ? "trigger" : "0 or 1", file);
  } else {
    fprintf(file, "%g to %g%s%s", (double)port->min, (double)port->max,
            port->unit == FBM_UNITLESS ? "" : " ", fbm_unit_symbol(port->unit));
  }
}

static void write_control(FILE* file, const FbmPort* port)
{
  fprintf(file, "| `%s` | ", port->symbol);
  write_range(file, port);
  if (port->kind == FBM_CONTROL_IN) {
    fprintf(file, " | %g", (double)port->initial);
  } else {
    fputs(" | output", file);
  }
  fprintf(file, " | %s |\n", port->comment);
}

static bool is_control(const FbmPort* port)
{
  return port->kind == FBM_CONTROL_IN || port->kind == FBM_CONTROL_OUT;
}

static void write_plugin(FILE* file, const FbmPlugin* plugin)
{
  const FbmPort* end = plugin->ports + plugin->port_count;
  fprintf(file, "\n## %s\n\n`%s`. %s\n\n| port | meaning |\n|---|---|\n", plugin->name, plugin->uri,
          plugin->comment);
  for (const FbmPort* port = plugin->ports; port < end; ++port) {
    if (!is_control(port)) {
      fprintf(file, "| `%s` | %s |\n", port->symbol, port->comment);
    }
  }
  fputs("\n| control | range | default | meaning |\n|---|---|---|---|\n", file);
  for (const FbmPort* port = plugin->ports; port < end; ++port) {
    if (is_control(port)) {
      write_control(file, port);
    }
  }
}

void fbm_describe_reference(FILE* file)
{
  fputs(
      "<!-- Made from plugin/ports by: build/ttl/fbm-describe reference >docs/controls.md -->\n"
      "# Controls\n\n"
      "A control's symbol is also its flag in `fbm-render`. From a host, a value out of range is\n"
      "clamped, and NaN counts as the last good value.\n",
      file);
  for (uint32_t i = 0; fbm_catalog_plugin(i); ++i) {
    write_plugin(file, fbm_catalog_plugin(i));
  }
}
