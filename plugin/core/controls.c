#include "core/controls.h"

#include <string.h>

// Longer than a host's usual step of automation (1024 frames), so that the steps join into a line.
#define GLIDE_SECONDS 0.03

static uint32_t bits_of(const void* value)
{
  uint32_t bits = 0;
  memcpy(&bits, value, sizeof(bits));
  return bits;
}

void fbm_controls_init(FbmControls* controls, const FbmPlugin* plugin, double rate_hz)
{
  *controls = (FbmControls){
      .plugin = plugin, .glide_ticks = (uint32_t)ceil(GLIDE_SECONDS * rate_hz / FBM_TICK_FRAMES)};
  fbm_controls_reset(controls);
}

void fbm_controls_reset(FbmControls* controls)
{
  const FbmPlugin* plugin = controls->plugin;
  controls->count = 0;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const FbmPort* port = &plugin->ports[i];
    if (port->kind == FBM_CONTROL_IN) {
      controls->targets[i] = port->initial;
      controls->inputs[controls->count++] =
          (FbmControl){.index = i, .raw_bits = bits_of(&port->initial)};
    }
  }
}

void fbm_controls_read(FbmControls* controls, void* const* buffers)
{
  for (uint32_t i = 0; i < controls->count; ++i) {
    FbmControl* control = &controls->inputs[i];
    const float* raw = buffers[control->index];
    if (raw && bits_of(raw) != control->raw_bits) {
      float* target = &controls->targets[control->index];
      *target = fbm_port_clean(&controls->plugin->ports[control->index], *raw, *target);
      control->raw_bits = bits_of(raw);
      controls->settled = false;
    }
  }
}

void fbm_controls_snap(FbmControls* controls, float* values)
{
  for (uint32_t i = 0; i < controls->count; ++i) {
    FbmControl* control = &controls->inputs[i];
    values[control->index] = control->glide_target = controls->targets[control->index];
    control->ticks_left = 0;
  }
  controls->settled = true;
}

// Covers an equal share of what is left, so that the last step ends exactly on the target.
static float step_toward(const FbmPort* port, float value, float target, uint32_t ticks_left)
{
  if (ticks_left == 1) {
    return target;
  }
  const float share = 1.0F / (float)ticks_left;
  const float next = (port->flags & FBM_LOGARITHMIC) ? value * powf(target / value, share)
                                                     : value + (target - value) * share;
  return (float)fbm_clamp(next, port->min, port->max);
}

void fbm_controls_glide(FbmControls* controls, float* values)
{
  if (controls->settled) {
    return;
  }
  controls->settled = true;
  for (uint32_t i = 0; i < controls->count; ++i) {
    FbmControl* control = &controls->inputs[i];
    const FbmPort* port = &controls->plugin->ports[control->index];
    const float target = controls->targets[control->index];
    if (target != control->glide_target) {
      const bool glides = fbm_port_is_continuous(port) && !(port->flags & FBM_NO_GLIDE);
      control->glide_target = target;
      control->ticks_left = glides ? controls->glide_ticks : 1;
    }
    if (control->ticks_left > 0) {
      values[control->index] =
          step_toward(port, values[control->index], target, control->ticks_left--);
      controls->settled = false;
    }
  }
}
