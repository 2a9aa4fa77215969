#include "core/controls.h"

#include <string.h>

void fbm_controls_init(FbmControls* controls, const FbmPlugin* plugin, double rate_hz)
{
  *controls =
      (FbmControls){.plugin = plugin,
                    .glide_ticks = (uint32_t)ceil(FBM_GLIDE_SECONDS * rate_hz / FBM_TICK_FRAMES)};
  fbm_controls_reset(controls);
}

void fbm_controls_reset(FbmControls* controls)
{
  for (uint32_t id = 0; id < controls->plugin->port_count; ++id) {
    const FbmPort* port = &controls->plugin->ports[id];
    controls->targets[id] = port->kind == FBM_CONTROL_IN ? port->initial : 0.0F;
  }
}

void fbm_controls_set(FbmControls* controls, uint32_t id, float target)
{
  if (target != controls->targets[id]) {
    controls->targets[id] = target;
    controls->unsettled[id / 64] |= 1ULL << (id % 64);
  }
}

void fbm_controls_snap(FbmControls* controls, float* values)
{
  for (uint32_t id = 0; id < controls->plugin->port_count; ++id) {
    values[id] = controls->targets[id];
    controls->glides[id] = (FbmGlide){.target = values[id]};
  }
  memset(controls->unsettled, 0, sizeof(controls->unsettled));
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

// Returns whether the control has arrived.
static bool glide_control(FbmControls* controls, uint32_t id, float* values)
{
  FbmGlide* glide = &controls->glides[id];
  const FbmPort* port = &controls->plugin->ports[id];
  if (controls->targets[id] != glide->target) {
    const bool glides = fbm_port_is_continuous(port) && !(port->flags & FBM_NO_GLIDE);
    *glide = (FbmGlide){glides ? controls->glide_ticks : 1, controls->targets[id]};
  }
  if (glide->ticks_left > 0) {
    values[id] = step_toward(port, values[id], glide->target, glide->ticks_left--);
  }
  return glide->ticks_left == 0;
}

bool fbm_controls_glide(FbmControls* controls, float* values)
{
  bool moved = false;
  for (uint32_t word = 0; word < FBM_CONTROL_WORDS; ++word) {
    for (uint64_t left = controls->unsettled[word]; left != 0; left &= left - 1) {
      const uint32_t bit = (uint32_t)__builtin_ctzll(left);
      if (glide_control(controls, 64 * word + bit, values)) {
        controls->unsettled[word] &= ~(1ULL << bit);
      }
      moved = true;
    }
  }
  return moved;
}
