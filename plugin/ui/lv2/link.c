#include "ui/lv2/link.h"

#include "ports/state.h"
#include "ports/synth.h"

#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <lv2/patch/patch.h>

#include <stdlib.h>

// A plugin that the host is not running answers nothing, and questions would only fill its queue.
#define RETRY_SECONDS 1.0

enum {
  MESSAGE_OVERHEAD = 128 // bytes beside a value's own
};

static FbmUiUrids map_urids(const LV2_URID_Map* map)
{
  return (FbmUiUrids){
      .event_transfer = map->map(map->handle, LV2_ATOM__eventTransfer),
      .get = map->map(map->handle, LV2_PATCH__Get),
      .set = map->map(map->handle, LV2_PATCH__Set),
      .property = map->map(map->handle, LV2_PATCH__property),
      .value = map->map(map->handle, LV2_PATCH__value),
      .numbers = {[FBM_NUMBER_SEED] = map->map(map->handle, FBM_STATE_SEED),
                  [FBM_NUMBER_SOUND_VERSION] = map->map(map->handle, FBM_STATE_SOUND_VERSION),
                  [FBM_NUMBER_PRESET] = map->map(map->handle, FBM_STATE_PRESET)},
      .stale_controls = map->map(map->handle, FBM_STATE_STALE_CONTROLS),
      .model = map->map(map->handle, FBM_STATE_MODEL),
      .recording = map->map(map->handle, FBM_PROPERTY_RECORDING),
      .progress = map->map(map->handle, FBM_PROPERTY_PROGRESS),
      .fault = map->map(map->handle, FBM_PROPERTY_FAULT),
      .meters = map->map(map->handle, FBM_PROPERTY_METERS),
  };
}

void fbm_ui_link_init(FbmUiLink* link, const FbmPlugin* plugin, LV2UI_Write_Function write,
                      LV2UI_Controller controller, const LV2_Feature* const* features)
{
  *link = (FbmUiLink){.write = write,
                      .controller = controller,
                      .touch = lv2_features_data(features, LV2_UI__touch),
                      .request = lv2_features_data(features, LV2_UI__requestValue),
                      .control_input = (uint32_t)fbm_plugin_control_input(plugin)};
  LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
  if (map) {
    link->urids = map_urids(map);
    lv2_atom_forge_init(&link->forge, map);
  }
}

// `property` may be 0 and `body` null, to leave them out.
static void send(FbmUiLink* link, LV2_URID type, LV2_URID property, LV2_Atom header,
                 const void* body)
{
  LV2_Atom_Forge* forge = &link->forge;
  LV2_Atom* message = link->write && type ? calloc(1, header.size + MESSAGE_OVERHEAD) : NULL;
  if (!message) {
    return;
  }
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_set_buffer(forge, (uint8_t*)message, header.size + MESSAGE_OVERHEAD);
  lv2_atom_forge_object(forge, &object, 0, type);
  if (property) {
    lv2_atom_forge_key(forge, link->urids.property);
    lv2_atom_forge_urid(forge, property);
  }
  if (body) {
    lv2_atom_forge_key(forge, link->urids.value);
    lv2_atom_forge_atom(forge, header.size, header.type);
    lv2_atom_forge_write(forge, body, header.size);
  }
  lv2_atom_forge_pop(forge, &object);
  link->write(link->controller, link->control_input, lv2_atom_total_size(message),
              link->urids.event_transfer, message);
  free(message);
}

static void write_port(void* data, uint32_t port, float value)
{
  const FbmUiLink* link = data;
  if (link->write) {
    link->write(link->controller, port, sizeof(value), 0, &value);
  }
}

static void touch_port(void* data, uint32_t port, bool held)
{
  const FbmUiLink* link = data;
  if (link->touch && link->touch->touch) {
    link->touch->touch(link->touch->handle, port, held);
  }
}

static void set_number(void* data, FbmStateNumber key, int32_t number)
{
  FbmUiLink* link = data;
  send(link, link->urids.set, link->urids.numbers[key], (LV2_Atom){sizeof(number), link->forge.Int},
       &number);
}

static void set_model(void* data, const FbmModelBytes* model)
{
  FbmUiLink* link = data;
  send(link, link->urids.set, link->urids.model,
       (LV2_Atom){(uint32_t)model->size, link->forge.Chunk}, model->bytes);
}

static void learn_file(void* data, const char* path)
{
  FbmUiLink* link = data;
  send(link, link->urids.set, link->urids.recording,
       (LV2_Atom){(uint32_t)strlen(path) + 1, link->forge.Path}, path);
}

static bool ask_for_file(void* data)
{
  const FbmUiLink* link = data;
  if (!link->request || !link->request->request) {
    return false;
  }
  const LV2UI_Request_Value_Status status =
      link->request->request(link->request->handle, link->urids.recording, link->forge.Path, NULL);
  return status == LV2UI_REQUEST_VALUE_SUCCESS || status == LV2UI_REQUEST_VALUE_BUSY;
}

FbmEditorHost fbm_ui_link_host(FbmUiLink* link)
{
  return (FbmEditorHost){link,      write_port, touch_port,  set_number,
                         set_model, learn_file, ask_for_file};
}

void fbm_ui_link_poll(FbmUiLink* link, const FbmEditor* editor, double seconds)
{
  const bool knows_state = editor->remote.numbers[FBM_NUMBER_SOUND_VERSION] != FBM_ABSENT &&
                           editor->remote.numbers[FBM_NUMBER_SEED] != FBM_ABSENT;
  link->retry_seconds -= seconds;
  if (link->retry_seconds <= 0.0 &&
      (!knows_state || fbm_layout_find(&editor->layout, FBM_WIDGET_METER))) {
    link->retry_seconds = RETRY_SECONDS;
    send(link, link->urids.get, knows_state ? link->urids.meters : 0, (LV2_Atom){0}, NULL);
  }
}

static void receive_meters(FbmUiLink* link, FbmEditor* editor, const LV2_Atom* value)
{
  float meters[FBM_SYNTH_METER_COUNT];
  const LV2_Atom_Vector* vector = (const LV2_Atom_Vector*)value;
  if (value->size >= sizeof(vector->body) + sizeof(meters) &&
      vector->body.child_type == link->forge.Float) {
    memcpy(meters, vector + 1, sizeof(meters));
    fbm_editor_receive_meters(editor, meters[FBM_SYNTH_METER_PEAK], meters[FBM_SYNTH_METER_VOICES]);
    link->retry_seconds = 0.0;
  }
}

static void receive_property(FbmUiLink* link, FbmEditor* editor, LV2_URID key,
                             const LV2_Atom* value)
{
  const FbmUiUrids* urids = &link->urids;
  const LV2_Atom_Forge* types = &link->forge;
  const char* body = (const char*)(value + 1);
  const bool is_text = value->type == types->String && memchr(body, '\0', value->size);
  for (FbmStateNumber number = 0; number < FBM_NUMBER_COUNT; ++number) {
    if (key == urids->numbers[number] && value->type == types->Int &&
        value->size == sizeof(int32_t)) {
      fbm_editor_receive_number(editor, number, ((const LV2_Atom_Int*)value)->body);
    }
  }
  if (key == urids->stale_controls && is_text) {
    fbm_remote_reset_stale(&editor->remote, body);
  } else if (key == urids->fault && is_text) {
    fbm_editor_receive_fault(editor, body);
  } else if (key == urids->model && value->type == types->Chunk && value->size > 0) {
    fbm_editor_receive_model(editor, body, value->size);
  } else if (key == urids->progress && value->type == types->Float &&
             value->size == sizeof(float)) {
    fbm_editor_receive_progress(editor, ((const LV2_Atom_Float*)value)->body);
  } else if (key == urids->meters && value->type == types->Vector) {
    receive_meters(link, editor, value);
  }
}

// Returns the value of an object's field, if it lies whole within the object.
static const LV2_Atom* find_field(const LV2_Atom_Object* object, LV2_URID key)
{
  const size_t size = lv2_atom_total_size(&object->atom);
  for (size_t at = sizeof(*object); at + sizeof(LV2_Atom_Property_Body) <= size;) {
    const LV2_Atom_Property_Body* field = (const void*)((const uint8_t*)object + at);
    at += sizeof(*field);
    if (field->value.size > size - at) {
      break;
    }
    if (field->key == key) {
      return &field->value;
    }
    at += lv2_atom_pad_size(field->value.size);
  }
  return NULL;
}

void fbm_ui_link_receive(FbmUiLink* link, FbmEditor* editor, uint32_t format, const void* buffer,
                         uint32_t size)
{
  const LV2_Atom_Object* object = buffer;
  if (format != link->urids.event_transfer || size < sizeof(*object) ||
      object->atom.size > size - sizeof(LV2_Atom) ||
      !lv2_atom_forge_is_object_type(&link->forge, object->atom.type) ||
      object->body.otype != link->urids.set) {
    return;
  }
  const LV2_Atom* key = find_field(object, link->urids.property);
  const LV2_Atom* value = find_field(object, link->urids.value);
  if (key && value && key->type == link->forge.URID && key->size == sizeof(LV2_URID)) {
    receive_property(link, editor, ((const LV2_Atom_URID*)key)->body, value);
  }
}
