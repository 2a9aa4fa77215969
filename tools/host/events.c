#include "host/events.h"

#include <lv2/atom/util.h>
#include <lv2/time/time.h>

#include <math.h>
#include <string.h>

enum {
  BEATS_PER_BAR = 4
};

bool fbm_sequence_append(LV2_Atom_Sequence* sequence, uint32_t offset, LV2_Atom header,
                         const void* body)
{
  if (!sequence) {
    return false;
  }
  const size_t needed = sizeof(LV2_Atom_Event) + lv2_atom_pad_size(header.size);
  if (header.size > FBM_HOST_ATOM_CAPACITY ||
      lv2_atom_total_size(&sequence->atom) + needed > FBM_HOST_ATOM_CAPACITY) {
    return false;
  }
  LV2_Atom_Event* event = lv2_atom_sequence_end(&sequence->body, sequence->atom.size);
  event->time.frames = offset;
  event->body = header;
  memcpy(event + 1, body, header.size);
  sequence->atom.size += (uint32_t)needed;
  return true;
}

LV2_Atom_Sequence* fbm_instance_midi(const FbmInstance* instance, bool input)
{
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    if (instance->ports[i].carries_midi && instance->ports[i].is_input == input) {
      return instance->ports[i].buffer;
    }
  }
  return NULL;
}

bool fbm_instance_send_midi(FbmInstance* instance, uint32_t offset, const uint8_t* message,
                            uint32_t size)
{
  return fbm_sequence_append(fbm_instance_midi(instance, true), offset,
                             (LV2_Atom){size, instance->midi_event}, message);
}

LV2_Atom_Sequence* fbm_instance_control_input(const FbmInstance* instance)
{
  for (uint32_t i = 0; i < instance->port_count; ++i) {
    if (instance->ports[i].carries_time && instance->ports[i].is_input) {
      return instance->ports[i].buffer;
    }
  }
  return NULL;
}

static LV2_Atom_Forge* key(FbmInstance* instance, const char* uri)
{
  lv2_atom_forge_key(&instance->forge, fbm_world_map(instance->world, uri));
  return &instance->forge;
}

bool fbm_instance_send_position(FbmInstance* instance, uint32_t offset, FbmHostPosition position)
{
  LV2_Atom atoms[32];
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_set_buffer(&instance->forge, (uint8_t*)atoms, sizeof(atoms));
  lv2_atom_forge_object(&instance->forge, &object, 0,
                        fbm_world_map(instance->world, LV2_TIME__Position));
  lv2_atom_forge_long(key(instance, LV2_TIME__frame), position.frame);
  lv2_atom_forge_float(key(instance, LV2_TIME__speed), position.speed);
  if (position.beats_per_minute > 0.0F) {
    const double bar = floor(position.beat / BEATS_PER_BAR);
    lv2_atom_forge_long(key(instance, LV2_TIME__bar), (int64_t)bar);
    lv2_atom_forge_float(key(instance, LV2_TIME__barBeat),
                         (float)(position.beat - bar * BEATS_PER_BAR));
    lv2_atom_forge_int(key(instance, LV2_TIME__beatUnit), 4);
    lv2_atom_forge_float(key(instance, LV2_TIME__beatsPerBar), BEATS_PER_BAR);
    lv2_atom_forge_float(key(instance, LV2_TIME__beatsPerMinute), position.beats_per_minute);
  }
  lv2_atom_forge_pop(&instance->forge, &object);
  return fbm_sequence_append(fbm_instance_control_input(instance), offset, atoms[0], &atoms[1]);
}
