#include "lv2/atoms.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

double fbm_atom_number(const FbmUrids* urids, LV2_Atom header, const void* body)
{
  union {
    int32_t as_int;
    int64_t as_long;
    float as_float;
    double as_double;
  } value = {0};
  const bool narrow = header.type == urids->atom_int || header.type == urids->atom_float;
  const bool wide = header.type == urids->atom_long || header.type == urids->atom_double;
  if (!(narrow && header.size == 4) && !(wide && header.size == 8)) {
    return NAN;
  }
  memcpy(&value, body, header.size);
  if (narrow) {
    return header.type == urids->atom_int ? (double)value.as_int : (double)value.as_float;
  }
  return header.type == urids->atom_long ? (double)value.as_long : value.as_double;
}

FbmValue fbm_atom_value(const FbmUrids* urids, LV2_URID type, const void* data, size_t size)
{
  FbmValue value = {.type = FBM_VALUE_ABSENT, .data = data, .size = size};
  if (!data) {
    return value;
  }
  if (type == urids->atom_string) {
    value.type = FBM_VALUE_TEXT;
  } else if (type == urids->atom_path) {
    value.type = FBM_VALUE_PATH;
  } else if (type == urids->atom_chunk) {
    value.type = FBM_VALUE_BYTES;
  } else {
    value.number = fbm_atom_number(urids, (LV2_Atom){(uint32_t)size, type}, data);
    value.type = isnan(value.number) ? FBM_VALUE_UNREADABLE : FBM_VALUE_NUMBER;
  }
  return value;
}

LV2_URID fbm_atom_object_type(const FbmUrids* urids, const LV2_Atom* atom)
{
  // Carla still sends the deprecated atom:Blank.
  const bool is_object = atom->type == urids->atom_object || atom->type == urids->atom_blank;
  return is_object && atom->size >= sizeof(LV2_Atom_Object_Body)
             ? ((const LV2_Atom_Object*)atom)->body.otype
             : 0;
}

uint32_t fbm_atom_begin_output(const FbmUrids* urids, LV2_Atom_Sequence* sequence)
{
  const uint32_t capacity = sequence->atom.size; // as LV2 has the host leave it
  if (capacity < sizeof(LV2_Atom_Sequence_Body) || !urids->atom_sequence) {
    sequence->atom = (LV2_Atom){0, 0}; // the null atom, where no sequence can be written
    return 0;
  }
  *sequence = (LV2_Atom_Sequence){.atom = {sizeof(LV2_Atom_Sequence_Body), urids->atom_sequence}};
  return capacity - (uint32_t)sizeof(LV2_Atom_Sequence_Body);
}
