// Walks the events of a sequence or the properties of an object. Unlike LV2's own iterators, it
// never trusts a size: an item that claims to reach past its container ends the walk.
#ifndef FBM_LV2_READER_H
#define FBM_LV2_READER_H

#include <lv2/atom/atom.h>

#include <stddef.h>

// Both containers start with 8 bytes, and both kinds of item are 8 bytes and then an atom.
enum {
  FBM_ATOM_PREFIX = 8
};

typedef struct {
  const uint8_t* body;
  size_t size;
  size_t offset;
} FbmAtomReader;

static inline FbmAtomReader fbm_atom_reader(const LV2_Atom* container)
{
  return (FbmAtomReader){(const uint8_t*)(container + 1), container->size, FBM_ATOM_PREFIX};
}

/// Returns the next LV2_Atom_Event or LV2_Atom_Property_Body, or null.
static inline const void* fbm_atom_reader_next(FbmAtomReader* reader)
{
  const size_t contents = reader->offset + FBM_ATOM_PREFIX + sizeof(LV2_Atom);
  if (contents > reader->size) {
    return NULL;
  }
  const uint8_t* item = reader->body + reader->offset;
  const size_t size = ((const LV2_Atom*)(item + FBM_ATOM_PREFIX))->size;
  if (size > reader->size - contents) {
    return NULL;
  }
  reader->offset = contents + (size + 7U) / 8U * 8U;
  return item;
}

#endif
