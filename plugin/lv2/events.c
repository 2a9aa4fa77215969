#include "lv2/instance.h"
#include "lv2/reader.h"

static FbmAtomReader read_events(const FbmUrids* urids, const LV2_Atom_Sequence* sequence)
{
  const bool readable =
      sequence && urids->atom_sequence && sequence->atom.type == urids->atom_sequence;
  return readable ? fbm_atom_reader(&sequence->atom) : (FbmAtomReader){0};
}

// An event outside the block acts at the nearest frame inside it.
static uint32_t event_offset(const LV2_Atom_Event* event, uint32_t frames)
{
  if (event->time.frames <= 0 || frames == 0) {
    return 0;
  }
  return event->time.frames < frames ? (uint32_t)event->time.frames : frames - 1;
}

// Returns the next event that is MIDI, or with `midi` false the next that is not; or null.
static const LV2_Atom_Event* next_event(const FbmUrids* urids, FbmAtomReader* reader, bool midi)
{
  const LV2_Atom_Event* event = fbm_atom_reader_next(reader);
  while (event && (event->body.type == urids->midi_event) != midi) {
    event = fbm_atom_reader_next(reader);
  }
  return event;
}

// Either kind may come on the other's port: Carla sends all MIDI to the port designated for
// control, and the Synth has only one. So the other port is read where a kind's own holds nothing.
static FbmAtomReader read_either(const FbmUrids* urids, const LV2_Atom_Sequence* own,
                                 const LV2_Atom_Sequence* other)
{
  const FbmAtomReader reader = read_events(urids, own);
  return reader.offset < reader.size ? reader : read_events(urids, other);
}

static bool is_empty(const LV2_Atom_Sequence* sequence)
{
  return !sequence || sequence->atom.size <= sizeof(LV2_Atom_Sequence_Body);
}

void fbm_lv2_play_events(FbmLv2Instance* instance, uint32_t frames)
{
  if (!instance->midi_out.sequence && is_empty(instance->time) && is_empty(instance->midi_in)) {
    instance->midi_out.room = 0;
    return; // as in most blocks
  }
  const FbmUrids* urids = &instance->urids;
  FbmAtomReader times = read_either(urids, instance->time, instance->midi_in);
  FbmAtomReader messages = read_either(urids, instance->midi_in, instance->time);
  fbm_lv2_midi_out_begin(&instance->midi_out, messages);
  const LV2_Atom_Event* time = next_event(urids, &times, false);
  const LV2_Atom_Event* message = instance->midi_in ? next_event(urids, &messages, true) : NULL;
  while (time || message) {
    if (time && (!message || event_offset(time, frames) <= event_offset(message, frames))) {
      FbmTransport transport;
      fbm_processor_run_to(instance->processor, event_offset(time, frames));
      if (fbm_lv2_read_position(urids, &time->body, &transport)) {
        fbm_processor_transport(instance->processor, &transport);
      } else {
        instance->notify.was_addressed |=
            fbm_lv2_read_message(urids, &time->body, instance->processor);
      }
      time = next_event(urids, &times, false);
    } else {
      fbm_processor_run_to(instance->processor, event_offset(message, frames));
      fbm_processor_midi(instance->processor, (const uint8_t*)(message + 1), message->body.size);
      fbm_lv2_midi_out_unreserve(&instance->midi_out, message);
      message = next_event(urids, &messages, true);
    }
  }
}
