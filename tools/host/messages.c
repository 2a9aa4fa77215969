#include "host/messages.h"

#include "host/events.h"

#include <lv2/atom/util.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>

#include <stdlib.h>

enum {
  MESSAGE_OVERHEAD = 128
};

static bool send(FbmInstance* instance, const char* type_uri, const char* property_uri,
                 LV2_Atom header, const void* body)
{
  FbmWorld* world = instance->world;
  LV2_Atom_Forge* forge = &instance->forge;
  LV2_Atom* message = malloc(header.size + MESSAGE_OVERHEAD);
  if (!message) {
    return false;
  }
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_set_buffer(forge, (uint8_t*)message, header.size + MESSAGE_OVERHEAD);
  lv2_atom_forge_object(forge, &object, 0, fbm_world_map(world, type_uri));
  if (property_uri) {
    lv2_atom_forge_key(forge, fbm_world_map(world, LV2_PATCH__property));
    lv2_atom_forge_urid(forge, fbm_world_map(world, property_uri));
  }
  if (body) {
    lv2_atom_forge_key(forge, fbm_world_map(world, LV2_PATCH__value));
    lv2_atom_forge_atom(forge, header.size, header.type);
    lv2_atom_forge_write(forge, body, header.size);
  }
  lv2_atom_forge_pop(forge, &object);
  const bool sent =
      fbm_sequence_append(fbm_instance_control_input(instance), 0, *message, message + 1);
  free(message);
  return sent;
}

bool fbm_instance_send_get(FbmInstance* instance, const char* property_uri)
{
  return send(instance, LV2_PATCH__Get, property_uri, (LV2_Atom){0}, NULL);
}

bool fbm_instance_send_set(FbmInstance* instance, const char* property_uri, LV2_Atom header,
                           const void* body)
{
  return send(instance, LV2_PATCH__Set, property_uri, header, body);
}

static const LV2_Atom* field(const FbmInstance* instance, const LV2_Atom_Object* object,
                             const char* key_uri)
{
  const LV2_Atom* value = NULL;
  lv2_atom_object_get(object, fbm_world_map(instance->world, key_uri), &value, 0);
  return value;
}

// Returns the last output message of this type that names this property, if one is given.
static const LV2_Atom_Object* find_message(const FbmInstance* instance, const char* type_uri,
                                           const char* property_uri)
{
  const LV2_Atom_Object* found = NULL;
  for (const FbmHostPort* port = instance->atom_ports; port; port = port->next_atom_port) {
    const LV2_Atom_Sequence* sequence = port->buffer;
    if (port->is_input || sequence->atom.type != instance->forge.Sequence) {
      continue;
    }
    LV2_ATOM_SEQUENCE_FOREACH(sequence, event) {
      const LV2_Atom_Object* object = (const LV2_Atom_Object*)&event->body;
      if (event->body.type != instance->forge.Object ||
          object->body.otype != fbm_world_map(instance->world, type_uri)) {
        continue;
      }
      const LV2_Atom_URID* name =
          (const LV2_Atom_URID*)field(instance, object, LV2_PATCH__property);
      if (!property_uri || (name && name->body == fbm_world_map(instance->world, property_uri))) {
        found = object;
      }
    }
  }
  return found;
}

const LV2_Atom* fbm_instance_reported(const FbmInstance* instance, const char* property_uri)
{
  const LV2_Atom_Object* message = find_message(instance, LV2_PATCH__Set, property_uri);
  return message ? field(instance, message, LV2_PATCH__value) : NULL;
}

bool fbm_instance_state_changed(const FbmInstance* instance)
{
  return find_message(instance, LV2_STATE__StateChanged, NULL) != NULL;
}
