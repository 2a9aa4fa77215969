// What each format calls a tag. The keys are those of Vorbis comments.
#ifndef FBM_RENDER_KEYS_H
#define FBM_RENDER_KEYS_H

typedef enum {
  FBM_KEY,
  FBM_INFO_ID,   // in WAV's INFO list
  FBM_AIFF_ID,   // of a text chunk
  FBM_ID3_ID,    // of a frame in ID3v2.3 and 2.4
  FBM_ID3_22_ID, // of a frame in ID3v2.2
} FbmKeyColumn;

/// Translates a key or id into another format's. Returns null if that has none.
const char* fbm_key_translate(const char* name, FbmKeyColumn from, FbmKeyColumn to);

#endif
