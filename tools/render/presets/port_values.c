#include "render/presets/port_values.h"

#include "render/cli/controls.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define ROUNDING 1e-5F // of a value that a host has written with few digits

FbmPortValue* fbm_port_values_add(FbmPortValues* list)
{
  return list->count < FBM_MAX_PORT_VALUES ? &list->entries[list->count++] : NULL;
}

static const FbmPort* find_port(const FbmPlugin* plugin, const char* symbol, const char* name)
{
  FbmSpelling spelling = {.typed = symbol};
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (fbm_spelling_offer(&spelling, plugin->ports[i].symbol)) {
      return &plugin->ports[i];
    }
  }
  const bool is_close = fbm_spelling_is_close(&spelling);
  fbm_report("warning: '%s' sets '%s', which %s does not have%s%s%s", name, symbol, plugin->name,
             is_close ? "; did you mean '" : "", is_close ? spelling.nearest : "",
             is_close ? "'?" : "");
  return NULL;
}

static bool parse(const FbmPort* port, const char* text, float* value)
{
  for (const FbmChoice* choice = fbm_control_choices(port); choice && choice->label; ++choice) {
    if (fbm_spelling_offer(&(FbmSpelling){.typed = text}, choice->label)) {
      *value = choice->value;
      return true;
    }
  }
  double number = strcasecmp(text, "true") == 0;
  const bool is_read =
      number == 1.0 || strcasecmp(text, "false") == 0 ||
      fbm_parse_amount(text + strspn(text, " "), fbm_unit_symbol(port->unit), &number);
  *value = (float)fmin(fmax(number, -1e30), 1e30);
  return is_read;
}

static FbmStatus read_value(const FbmPort* port, const char* text, float* value, const char* flag,
                            const char* name)
{
  float written = 0.0F;
  if (!parse(port, text, &written)) {
    return FBM_REFUSE("%s: '%s' sets %s to '%s', which is not a value; use %s", flag, name,
                      port->symbol, text, fbm_control_range(port).text);
  }
  *value = fbm_port_clean(port, written, port->initial);
  if (fabsf(*value - written) > ROUNDING * (1.0F + fabsf(*value))) {
    fbm_report("warning: '%s' sets %s to %s, but it takes %s; using %s", name, port->symbol, text,
               fbm_control_range(port).text, fbm_control_value(port, *value).text);
  } else if (fbm_may_group_thousands(text)) {
    fbm_report("warning: '%s' sets %s to %s, which is read as %g", name, port->symbol, text,
               (double)*value);
  }
  return FBM_DONE;
}

FbmStatus fbm_port_values_read(const FbmPortValues* list, const FbmPlugin* plugin, float* values,
                               const char* flag, const char* name)
{
  bool is_set[FBM_MAX_PORTS] = {false};
  FbmStatus status = FBM_DONE;
  for (const FbmPortValue* entry = list->entries; entry < list->entries + list->count && !status;
       ++entry) {
    const FbmPort* port = find_port(plugin, entry->symbol.text, name);
    if (!port || port->kind != FBM_CONTROL_IN) {
      continue;
    }
    const ptrdiff_t index = port - plugin->ports;
    const float earlier = values[index];
    status = read_value(port, entry->value.text, &values[index], flag, name);
    if (!status && is_set[index] && values[index] != earlier) {
      fbm_report("warning: '%s' sets %s twice; using the later value", name, port->symbol);
    }
    is_set[index] = true;
  }
  return status;
}
