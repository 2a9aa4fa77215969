#include "lv2/control_ports.h"

#include <string.h>

static uint32_t bits_of(const void* value)
{
  uint32_t bits = 0;
  memcpy(&bits, value, sizeof(bits));
  return bits;
}

void fbm_lv2_controls_init(FbmLv2ControlPorts* ports, const FbmPlugin* plugin)
{
  *ports = (FbmLv2ControlPorts){.plugin = plugin};
  for (uint32_t index = 0; index < plugin->port_count; ++index) {
    const FbmPortKind kind = plugin->ports[index].kind;
    if (kind == FBM_CONTROL_IN || kind == FBM_FREEWHEEL_IN) {
      ports->slots[index] = (uint8_t)ports->input_count;
      ports->input_ids[ports->input_count++] = (uint8_t)index;
      fbm_lv2_controls_connect(ports, index, NULL);
    } else if (kind == FBM_CONTROL_OUT) {
      ports->slots[index] = (uint8_t)ports->output_count;
      ports->output_ids[ports->output_count++] = (uint8_t)index;
    }
  }
  fbm_lv2_controls_reset(ports);
}

void fbm_lv2_controls_reset(FbmLv2ControlPorts* ports)
{
  for (uint32_t i = 0; i < ports->input_count; ++i) {
    ports->last_bits[i] = bits_of(&ports->plugin->ports[ports->input_ids[i]].initial);
  }
  ports->is_fresh = true;
}

void fbm_lv2_controls_connect(FbmLv2ControlPorts* ports, uint32_t index, void* buffer)
{
  const uint32_t slot = ports->slots[index];
  if (ports->plugin->ports[index].kind == FBM_CONTROL_OUT) {
    ports->outputs[slot] = buffer;
  } else {
    ports->inputs[slot] = buffer ? buffer : &ports->last_bits[slot];
  }
}

// In most blocks no input has changed, so this branchless loop checks for that first.
static bool any_has_changed(const FbmLv2ControlPorts* ports)
{
  uint32_t differences = 0;
#pragma GCC unroll 4
  for (uint32_t i = 0; i < ports->input_count; ++i) {
    differences |= bits_of(ports->inputs[i]) ^ ports->last_bits[i];
  }
  return differences != 0;
}

void fbm_lv2_controls_poll(FbmLv2ControlPorts* ports, FbmProcessor* processor)
{
  if (!ports->is_fresh && !any_has_changed(ports)) {
    return;
  }
  for (uint32_t i = 0; i < ports->input_count; ++i) {
    const uint32_t bits = bits_of(ports->inputs[i]);
    if (!ports->is_fresh && bits == ports->last_bits[i]) {
      continue;
    }
    float value = 0.0F;
    memcpy(&value, &bits, sizeof(value));
    ports->last_bits[i] = bits;
    if (ports->plugin->ports[ports->input_ids[i]].kind == FBM_FREEWHEEL_IN) {
      fbm_processor_set_freewheeling(processor, value > 0.0F);
    } else {
      fbm_processor_set_control(processor, ports->input_ids[i], value);
    }
  }
  ports->is_fresh = false;
}

void fbm_lv2_controls_write(const FbmLv2ControlPorts* ports, const float* values)
{
  for (uint32_t i = 0; i < ports->output_count; ++i) {
    if (ports->outputs[i]) {
      *ports->outputs[i] = values[ports->output_ids[i]];
    }
  }
}
