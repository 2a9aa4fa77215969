#include "core/controls.h"

#include <string.h>

static uint32_t bits_of(const void* value)
{
  uint32_t bits = 0;
  memcpy(&bits, value, sizeof(bits));
  return bits;
}

void fbm_controls_init(FbmControls* controls, const FbmPlugin* plugin, double rate_hz)
{
  *controls =
      (FbmControls){.plugin = plugin,
                    .glide_ticks = (uint32_t)ceil(FBM_GLIDE_SECONDS * rate_hz / FBM_TICK_FRAMES)};
  for (uint32_t index = 0; index < plugin->port_count; ++index) {
    if (plugin->ports[index].kind == FBM_CONTROL_IN) {
      controls->places[index] = (uint8_t)controls->count;
      controls->inputs[controls->count++].index = index;
      fbm_controls_connect(controls, index, NULL);
    }
  }
  fbm_controls_reset(controls);
}

void fbm_controls_reset(FbmControls* controls)
{
  for (uint32_t i = 0; i < controls->count; ++i) {
    const uint32_t index = controls->inputs[i].index;
    controls->targets[index] = controls->plugin->ports[index].initial;
    controls->raw_bits[i] = bits_of(&controls->targets[index]);
  }
}

void fbm_controls_connect(FbmControls* controls, uint32_t index, const void* buffer)
{
  if (controls->plugin->ports[index].kind == FBM_CONTROL_IN) {
    const uint32_t i = controls->places[index];
    controls->sources[i] = buffer ? buffer : &controls->raw_bits[i];
  }
}

static bool any_has_changed(const FbmControls* controls)
{
  uint32_t differences = 0;
#pragma GCC unroll 4
  for (uint32_t i = 0; i < controls->count; ++i) {
    differences |= bits_of(controls->sources[i]) ^ controls->raw_bits[i];
  }
  return differences != 0;
}

void fbm_controls_read(FbmControls* controls)
{
  if (!any_has_changed(controls)) {
    return;
  }
  for (uint32_t i = 0; i < controls->count; ++i) {
    const uint32_t bits = bits_of(controls->sources[i]);
    if (bits != controls->raw_bits[i]) {
      const uint32_t index = controls->inputs[i].index;
      float raw = 0.0F;
      memcpy(&raw, &bits, sizeof(raw));
      controls->targets[index] =
          fbm_port_clean(&controls->plugin->ports[index], raw, controls->targets[index]);
      controls->raw_bits[i] = bits;
      controls->unsettled |= 1ULL << i;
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
  controls->unsettled = 0;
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
  for (uint64_t left = controls->unsettled; left != 0; left &= left - 1) {
    const int i = __builtin_ctzll(left);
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
    }
    if (control->ticks_left == 0) {
      controls->unsettled &= ~(1ULL << (uint32_t)i);
    }
  }
}
