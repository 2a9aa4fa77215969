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

void fbm_lv2_play_events(FbmLv2Instance* instance, uint32_t frames)
{
  FbmAtomReader times = read_events(&instance->urids, instance->time);
  FbmAtomReader messages = read_events(&instance->urids, instance->midi_in);
  fbm_lv2_midi_out_begin(&instance->midi_out, messages);
  const LV2_Atom_Event* time = fbm_atom_reader_next(&times);
  const LV2_Atom_Event* message = fbm_atom_reader_next(&messages);
  while (time || message) {
    if (time && (!message || event_offset(time, frames) <= event_offset(message, frames))) {
      FbmTransport transport;
      if (fbm_lv2_read_position(&instance->urids, &time->body, &transport)) {
        fbm_processor_run_to(instance->processor, event_offset(time, frames));
        fbm_processor_transport(instance->processor, &transport);
      }
      time = fbm_atom_reader_next(&times);
    } else {
      if (message->body.type == instance->urids.midi_event) {
        fbm_processor_run_to(instance->processor, event_offset(message, frames));
        fbm_processor_midi(instance->processor, (const uint8_t*)(message + 1), message->body.size);
        fbm_lv2_midi_out_settle(&instance->midi_out, message);
      }
      message = fbm_atom_reader_next(&messages);
    }
  }
}
