#include "lv2/atoms.h"
#include "lv2/instance.h"
#include "lv2/reader.h"

bool fbm_lv2_read_position(const FbmUrids* urids, const LV2_Atom* atom, FbmTransport* transport)
{
  if (fbm_atom_object_type(urids, atom) != urids->time_position) {
    return false;
  }
  *transport = (FbmTransport){NAN, NAN, NAN, NAN, NAN, NAN, NAN};
  FbmAtomReader reader = fbm_atom_reader(atom);
  for (const LV2_Atom_Property_Body* property = fbm_atom_reader_next(&reader); property;
       property = fbm_atom_reader_next(&reader)) {
    const double value = fbm_atom_number(urids, property->value, property + 1);
    if (property->key == urids->time_frame) {
      transport->frame = value;
    } else if (property->key == urids->time_speed) {
      transport->speed = value;
    } else if (property->key == urids->time_bar) {
      transport->bar = value;
    } else if (property->key == urids->time_bar_beat) {
      transport->bar_beat = value;
    } else if (property->key == urids->time_beats_per_bar) {
      transport->beats_per_bar = value;
    } else if (property->key == urids->time_beat_unit) {
      transport->beat_unit = value;
    } else if (property->key == urids->time_beats_per_minute) {
      transport->beats_per_minute = value;
    }
  }
  return true;
}
