#include "lv2/messages.h"

#include "lv2/atoms.h"
#include "lv2/reader.h"

enum {
  MESSAGE_OVERHEAD = 96 // the most bytes that an event takes beside its value's data
};

// Returns FBM_PROP_COUNT for a property that is not ours.
static FbmPropertyKey find_key(const FbmUrids* urids, const LV2_Atom* name)
{
  FbmPropertyKey key = 0;
  const bool is_urid = name->type == urids->atom_urid && name->size == sizeof(LV2_URID);
  while (key < FBM_PROP_COUNT &&
         !(is_urid && urids->properties[key] == ((const LV2_Atom_URID*)name)->body)) {
    ++key;
  }
  return key;
}

bool fbm_lv2_read_message(const FbmUrids* urids, const LV2_Atom* atom, FbmProcessor* processor)
{
  const LV2_URID type = fbm_atom_object_type(urids, atom);
  if (type != urids->patch_get && type != urids->patch_set) {
    return false;
  }
  const LV2_Atom* name = NULL;
  const LV2_Atom* value = NULL;
  FbmAtomReader reader = fbm_atom_reader(atom);
  for (const LV2_Atom_Property_Body* field; (field = fbm_atom_reader_next(&reader));) {
    name = field->key == urids->patch_property ? &field->value : name;
    value = field->key == urids->patch_value ? &field->value : value;
  }
  const FbmPropertyKey named = name ? find_key(urids, name) : FBM_PROP_COUNT;
  if (type == urids->patch_get) {
    for (FbmPropertyKey key = 0; key < FBM_PROP_COUNT; ++key) {
      if (!name || key == named) {
        fbm_property_request(processor, key);
      }
    }
  } else if (value && named != FBM_PROP_COUNT) {
    fbm_property_set(processor, named, fbm_atom_value(urids, value->type, value + 1, value->size));
  }
  return true;
}

void fbm_lv2_notify_init(FbmLv2Notify* notify, const FbmUrids* urids, LV2_URID_Map* map)
{
  notify->urids = urids;
  if (map) {
    lv2_atom_forge_init(&notify->forge, map);
  }
}

// Starts an event at the sequence's end, if one whose value has `data_size` bytes fits.
static bool begin_event(FbmLv2Notify* notify, size_t data_size, LV2_URID type,
                        LV2_Atom_Forge_Frame* object)
{
  if (data_size + MESSAGE_OVERHEAD > notify->room) {
    return false;
  }
  uint8_t* end = (uint8_t*)notify->sequence + sizeof(LV2_Atom) + notify->sequence->atom.size;
  lv2_atom_forge_set_buffer(&notify->forge, end, notify->room);
  lv2_atom_forge_frame_time(&notify->forge, notify->last_frame);
  lv2_atom_forge_object(&notify->forge, object, 0, type);
  return true;
}

static void end_event(FbmLv2Notify* notify, LV2_Atom_Forge_Frame* object)
{
  lv2_atom_forge_pop(&notify->forge, object);
  notify->sequence->atom.size += notify->forge.offset;
  notify->room -= notify->forge.offset;
}

static void forge_value(LV2_Atom_Forge* forge, FbmValue value)
{
  const uint32_t size = (uint32_t)value.size;
  if (value.type == FBM_VALUE_NUMBER) {
    lv2_atom_forge_int(forge, (int32_t)value.number);
  } else if (value.type == FBM_VALUE_FRACTION) {
    lv2_atom_forge_float(forge, (float)value.number);
  } else if (value.type == FBM_VALUE_FLOATS) {
    lv2_atom_forge_vector(forge, sizeof(float), forge->Float, size / sizeof(float), value.data);
  } else {
    lv2_atom_forge_atom(forge, size, value.type == FBM_VALUE_TEXT ? forge->String : forge->Chunk);
    lv2_atom_forge_write(forge, value.data, size);
  }
}

static bool write_property(void* handle, FbmPropertyKey key, FbmValue value)
{
  FbmLv2Notify* notify = handle;
  const FbmUrids* urids = notify->urids;
  LV2_Atom_Forge_Frame object;
  if (!begin_event(notify, value.size, urids->patch_set, &object)) {
    return false;
  }
  lv2_atom_forge_key(&notify->forge, urids->patch_property);
  lv2_atom_forge_urid(&notify->forge, urids->properties[key]);
  lv2_atom_forge_key(&notify->forge, urids->patch_value);
  forge_value(&notify->forge, value);
  end_event(notify, &object);
  return true;
}

void fbm_lv2_notify(FbmLv2Notify* notify, FbmProcessor* processor, uint32_t room)
{
  const uint32_t frames = fbm_processor_offset(processor);
  notify->last_frame = frames > 0 ? frames - 1 : 0;
  notify->room = room;
  const uint32_t edits = fbm_properties_edit_count(processor);
  LV2_Atom_Forge_Frame object;
  if (edits != notify->edits_reported &&
      begin_event(notify, 0, notify->urids->state_changed, &object)) {
    end_event(notify, &object);
    notify->edits_reported = edits;
  }
  fbm_properties_report(processor, write_property, notify);
}
