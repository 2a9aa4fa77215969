#include "render/cli/controls.h"

#include "render/base/numbers.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const FbmChoice* fbm_control_choices(const FbmPort* port)
{
  static const FbmChoice toggle[] = {{0, "off"}, {1, "on"}, {0, NULL}};
  return (port->flags & (FBM_TOGGLE | FBM_TRIGGER)) ? toggle : port->choices;
}

FbmPhrase fbm_flag_phrase(const char* name)
{
  FbmPhrase flag;
  snprintf(flag.text, sizeof(flag.text), "--%s", name);
  for (char* mark = strchr(flag.text, '_'); mark; mark = strchr(mark, '_')) {
    *mark = '-';
  }
  return flag;
}

FbmPhrase fbm_control_range(const FbmPort* port)
{
  FbmPhrase range = {""};
  const FbmChoice* choices = fbm_control_choices(port);
  if (!choices) {
    const char* unit = fbm_unit_symbol(port->unit);
    snprintf(range.text, sizeof(range.text), "%g to %g%s%s", (double)port->min, (double)port->max,
             *unit ? " " : "", unit);
    return range;
  }
  for (const FbmChoice* choice = choices; choice->label; ++choice) {
    const size_t used = strlen(range.text);
    snprintf(range.text + used, sizeof(range.text) - used, "%s%s (%g)", used ? ", " : "",
             choice->label, (double)choice->value);
  }
  return range;
}

FbmPhrase fbm_control_value(const FbmPort* port, float value)
{
  FbmPhrase phrase;
  snprintf(phrase.text, sizeof(phrase.text), "%g", (double)value);
  for (const FbmChoice* choice = fbm_control_choices(port); choice && choice->label; ++choice) {
    if (choice->value == value) {
      snprintf(phrase.text, sizeof(phrase.text), "%s", choice->label);
    }
  }
  return phrase;
}

const FbmPort* fbm_control_find(const FbmPlugin* plugin, FbmSpelling* spelling)
{
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (port->kind == FBM_CONTROL_IN && fbm_spelling_offer(spelling, port->symbol)) {
      return port;
    }
  }
  return NULL;
}

static bool parse_amount(const FbmPort* port, const char* text, float* value)
{
  double number = 0.0;
  const bool is_amount = fbm_parse_amount(text, fbm_unit_symbol(port->unit), &number);
  *value = (float)number + 0.0F; // adding 0 turns -0 into 0
  return is_amount;
}

static FbmStatus parse_choice(const FbmPort* port, const char* text, float* value)
{
  float number = 0.0F;
  const bool is_number = parse_amount(port, text, &number);
  FbmSpelling spelling = {.typed = text};
  for (const FbmChoice* choice = fbm_control_choices(port); choice->label; ++choice) {
    if (fbm_spelling_offer(&spelling, choice->label) || (is_number && number == choice->value)) {
      *value = choice->value;
      return FBM_DONE;
    }
  }
  const FbmPhrase flag = fbm_flag_phrase(port->symbol);
  if (!is_number && fbm_spelling_is_close(&spelling)) {
    return FBM_REFUSE("%s: there is no choice '%s'; did you mean '%s'?", flag.text, text,
                      spelling.nearest);
  }
  return FBM_REFUSE("%s: there is no choice '%s'; use one of %s", flag.text, text,
                    fbm_control_range(port).text);
}

FbmStatus fbm_control_parse(const FbmPort* port, const char* text, float* value)
{
  if (fbm_control_choices(port)) {
    return parse_choice(port, text, value);
  }
  const char* fault = NULL;
  if (!parse_amount(port, text, value)) {
    fault = "not a number";
  } else if (*value < port->min || *value > port->max) {
    fault = strchr(text, ',') ? "out of range, since a comma is a decimal point" : "out of range";
  } else if ((port->flags & FBM_INTEGER) && *value != floorf(*value)) {
    fault = "not a whole number";
  } else {
    return FBM_DONE;
  }
  return FBM_REFUSE("%s: '%s' is %s; use %s", fbm_flag_phrase(port->symbol).text, text, fault,
                    fbm_control_range(port).text);
}
