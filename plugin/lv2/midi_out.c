#include "lv2/midi_out.h"

#include "lv2/atoms.h"

#include <lv2/midi/midi.h>

#include <string.h>

static size_t event_bytes(uint32_t size)
{
  return sizeof(LV2_Atom_Event) + ((size_t)size + 7U) / 8U * 8U;
}

static bool holds_notes(uint8_t controller)
{
  return controller == LV2_MIDI_CTL_SUSTAIN || controller == LV2_MIDI_CTL_SOSTENUTO ||
         controller == LV2_MIDI_CTL_HOLD2;
}

// Whether losing the message could leave a note sounding.
static bool is_release(const uint8_t* message, uint32_t size)
{
  if (size != 3) {
    return false;
  }
  switch (message[0] & 0xF0U) {
  case LV2_MIDI_MSG_NOTE_OFF:
    return true;
  case LV2_MIDI_MSG_NOTE_ON:
    return message[2] == 0;
  case LV2_MIDI_MSG_CONTROLLER:
    return message[1] >= LV2_MIDI_CTL_ALL_SOUNDS_OFF ||
           (holds_notes(message[1]) && message[2] < 64);
  default:
    return false;
  }
}

static bool is_note_off(const uint8_t* message, uint32_t size)
{
  return is_release(message, size) && (message[0] & 0xF0U) != LV2_MIDI_MSG_CONTROLLER;
}

static bool append(FbmLv2MidiOut* out, const uint8_t* message, uint32_t size, size_t set_aside)
{
  const size_t bytes = event_bytes(size);
  if (bytes + set_aside > out->room) {
    return false;
  }
  LV2_Atom* atom = &out->sequence->atom;
  LV2_Atom_Event* event = (LV2_Atom_Event*)((uint8_t*)(atom + 1) + atom->size);
  event->time.frames = fbm_processor_offset(out->processor);
  event->body = (LV2_Atom){size, out->urids->midi_event};
  memmove(event + 1, message, size);
  atom->size += (uint32_t)bytes;
  out->room -= bytes;
  return true;
}

static void pass(void* port, const uint8_t* message, uint32_t size)
{
  FbmLv2MidiOut* out = port;
  const size_t set_aside = is_note_off(message, size)  ? 0
                           : is_release(message, size) ? out->note_offs_due
                                                       : out->releases_due;
  append(out, message, size, set_aside);
}

static bool send(void* port, const uint8_t* message, uint32_t size)
{
  FbmLv2MidiOut* out = port;
  return append(out, message, size, out->input_due);
}

void fbm_lv2_midi_out_init(FbmLv2MidiOut* out, FbmProcessor* processor, const FbmUrids* urids)
{
  *out = (FbmLv2MidiOut){.processor = processor, .urids = urids};
  fbm_processor_connect_midi_out(processor, (FbmMidiOut){pass, send, out});
}

void fbm_lv2_midi_out_begin(FbmLv2MidiOut* out, FbmAtomReader input)
{
  out->room = out->input_due = out->releases_due = out->note_offs_due = 0;
  if (!out->sequence) {
    return;
  }
  out->room = fbm_atom_begin_output(out->urids, out->sequence);
  for (const LV2_Atom_Event* event = fbm_atom_reader_next(&input); event;
       event = fbm_atom_reader_next(&input)) {
    if (event->body.type == out->urids->midi_event) {
      const uint8_t* message = (const uint8_t*)(event + 1);
      const size_t bytes = event_bytes(event->body.size);
      out->input_due += bytes;
      out->releases_due += is_release(message, event->body.size) ? bytes : 0;
      out->note_offs_due += is_note_off(message, event->body.size) ? bytes : 0;
    }
  }
}

void fbm_lv2_midi_out_unreserve(FbmLv2MidiOut* out, const LV2_Atom_Event* event)
{
  if (out->input_due > 0) {
    const uint8_t* message = (const uint8_t*)(event + 1);
    const size_t bytes = event_bytes(event->body.size);
    out->input_due -= bytes;
    out->releases_due -= is_release(message, event->body.size) ? bytes : 0;
    out->note_offs_due -= is_note_off(message, event->body.size) ? bytes : 0;
  }
}
