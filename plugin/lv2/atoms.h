// Reads single atoms of any type or size that a host may send, and begins an output sequence.
#ifndef FBM_LV2_ATOMS_H
#define FBM_LV2_ATOMS_H

#include "lv2/urids.h"

#include <lv2/atom/atom.h>

/// Returns the value of an Int, Long, Float or Double; NaN for another type or a wrong size.
double fbm_atom_number(const FbmUrids* urids, LV2_Atom header, const void* body);

/// Returns an atom's body as the core takes it. `data` may be null.
FbmValue fbm_atom_value(const FbmUrids* urids, LV2_URID type, const void* data, size_t size);

/// Returns the class of an atom that is an object, and otherwise 0.
LV2_URID fbm_atom_object_type(const FbmUrids* urids, const LV2_Atom* atom);

/// Turns an output's buffer into an empty sequence, and returns the bytes that are left for events.
uint32_t fbm_atom_begin_output(const FbmUrids* urids, LV2_Atom_Sequence* sequence);

#endif
