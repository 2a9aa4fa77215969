// What a sound file says besides its samples, as one list of items in no format's terms. Readers
// fill the list, and a writer marks each item that it finds a place for. So whatever is left
// unmarked is what the output's format cannot hold.
#ifndef FBM_RENDER_METADATA_H
#define FBM_RENDER_METADATA_H

#include "render/base/buffer.h"
#include "render/base/cursor.h"

#define FBM_MODEL_CHUNK "fbmm"
#define FBM_MODEL_TAG "FBM_MODEL"
#define FBM_SETTINGS_TAG "FBM_SETTINGS"

enum {
  FBM_DEFAULT_ROOT_NOTE = 60 // middle C
};

typedef enum {
  FBM_ITEM_TAG,      // `name` is a key in capitals, as in a Vorbis comment; `text` is its value
  FBM_ITEM_TIMECODE, // `frame` counts from midnight to the file's start
  FBM_ITEM_MARKER,   // at `frame`, labelled `text`; with a `length` it is a region
  FBM_ITEM_LOOP, // `length` frames from `frame`; `number` is 0 forward, 1 alternating, 2 backward
  FBM_ITEM_ROOT_NOTE, // `number` is the key at which a sampler plays the file unchanged
  FBM_ITEM_PICTURE,   // `data` is laid out as FLAC's picture block
  FBM_ITEM_MODEL,     // `data` is a model of the Ambience
  FBM_ITEM_LOUDNESS,  // the file states its loudness, which must be measured anew
  FBM_ITEM_CHUNK, // `data` is copied as it is into a file of the same `family`; `name` is its id
} FbmItemKind;

/// The formats whose chunks can be exchanged.
typedef enum {
  FBM_FAMILY_NONE,
  FBM_FAMILY_WAV,
  FBM_FAMILY_AIFF,
  FBM_FAMILY_FLAC,
  FBM_FAMILY_ID3, // the frames of an ID3 tag
} FbmFamily;

/// Where in its file an item was found. In a file of the same family it goes there again.
typedef enum {
  FBM_ANYWHERE,
  FBM_IN_TEXT_CHUNK, // WAV's INFO list, or one of AIFF's text chunks
  FBM_IN_BEXT,
  FBM_IN_IXML,
  FBM_IN_ID3,
  FBM_IN_POSITIONS, // the chunks of markers and loops
} FbmItemOrigin;

typedef struct {
  FbmItemKind kind;
  FbmItemOrigin origin;
  FbmFamily family;
  const char* name;
  const char* text; // in UTF-8, or as a WAV or AIFF file had it
  FbmCursor data;
  uint64_t frame;
  uint64_t length;
  uint32_t number;
  bool follows_samples; // of a chunk
  bool is_redundant;    // a chunk whose whole content is in other items too
  bool is_written;
} FbmItem;

typedef struct {
  double integrated_lufs; // each is -INFINITY if there was too little sound
  double max_momentary_lufs;
  double true_peak_db;
} FbmLoudness;

/// Starts as all zeros.
typedef struct {
  FbmItem* items;
  size_t count;
  size_t capacity;
  FbmFamily family; // of the file that was read
  uint32_t rate_hz;
  FbmLoudness loudness;
  FbmBuffer trailer; // the chunks that are to be written after the samples
  FbmBuffer owned;   // pointers to the memory that the items refer to
  bool has_failed;   // for lack of memory
} FbmMetadata;

// NOLINTBEGIN(bugprone-macro-parentheses): `item` is a name that the macro declares
#define FBM_EACH_ITEM(item, metadata)                                                              \
  for (FbmItem* item = (metadata)->items; item && item < (metadata)->items + (metadata)->count;    \
       ++item)
// NOLINTEND(bugprone-macro-parentheses)

/// Appends an item, whose text and data must outlive the list. A null name or text becomes "".
void fbm_metadata_add(FbmMetadata* metadata, FbmItem item);

/// Appends a tag, with copies of its key and value, unless the value is empty.
void fbm_metadata_add_tag(FbmMetadata* metadata, FbmItemOrigin origin, FbmCursor key,
                          FbmCursor value);

/// Takes over a buffer's bytes, and returns them.
FbmCursor fbm_metadata_keep(FbmMetadata* metadata, FbmBuffer* buffer);

/// Returns a copy of the bytes as a string that lasts as long as the list.
const char* fbm_metadata_keep_text(FbmMetadata* metadata, FbmCursor text);

/// Returns the first item of a kind, with this name unless that is null; or null.
FbmItem* fbm_metadata_find(const FbmMetadata* metadata, FbmItemKind kind, const char* name);

/// Returns the text in which a render would hold its settings, or "".
const char* fbm_metadata_settings_text(const FbmMetadata* metadata);

void fbm_metadata_remove(FbmMetadata* metadata, FbmItem* item);

/// Marks a tag as written, and with it the copies that its file held in other places.
void fbm_metadata_mark_tag(FbmMetadata* metadata, const FbmItem* tag);

/// Appends the chunks of a family that are not yet written to the header or the trailer. The
/// markers and loops that they hold count as written too.
void fbm_metadata_put_chunks(FbmMetadata* metadata, FbmFamily family, FbmBuffer* header);

/// Appends a chunk for each model.
void fbm_metadata_put_models(FbmMetadata* metadata, FbmBuffer* header);

/// Warns of the items that are not marked as written.
void fbm_metadata_report_losses(const FbmMetadata* metadata, const char* path);

/// Returns how much of a tag's value fits in `size` bytes, and warns if that is not all.
size_t fbm_tag_fit(const FbmItem* tag, size_t size, const char* field);

void fbm_metadata_clear(FbmMetadata* metadata);

#endif
