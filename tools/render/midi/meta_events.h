// The meta events of a standard MIDI file that are read or written here.
#ifndef FBM_RENDER_META_EVENTS_H
#define FBM_RENDER_META_EVENTS_H

enum {
  FBM_META_STATUS = 0xFF, // a type, a length and the data follow
  FBM_META_TEXT = 0x01,
  FBM_META_TRACK_NAME = 0x03,
  FBM_META_END_OF_TRACK = 0x2F,
  FBM_META_TEMPO = 0x51,
};

#endif
