// The statements of one Turtle file. It is read with serd, since lilv would take what it could from
// a damaged file and say nothing. A node is known by the hash of its full URI or its text.
#ifndef FBM_UI_PRESETS_TRIPLES_H
#define FBM_UI_PRESETS_TRIPLES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint64_t subject;
  uint64_t predicate;
  uint64_t object;
  char* text; // the object's URI or literal text; null for a blank node
} FbmTriple;

/// Starts as all zeros.
typedef struct {
  FbmTriple* items; // sorted by subject, and then by predicate
  size_t count;
  size_t capacity;
  char fault[64]; // why the file could not be read, such as "line 7 is damaged"; or empty
} FbmTriples;

typedef struct {
  const FbmTriple* first; // null if there are none
  size_t count;
} FbmTripleRange;

/// Returns a regular file's text, which the caller frees; or null, with errno set.
char* fbm_read_text_file(const char* path);

/// Replaces the statements with those in `text`. Returns false, with none, unless it is all Turtle.
bool fbm_triples_parse(FbmTriples* triples, const char* text, const char* base_uri);

/// Likewise for the file at a file: URI.
bool fbm_triples_read(FbmTriples* triples, const char* uri);

void fbm_triples_clear(FbmTriples* triples);

FbmTripleRange fbm_triples_find(const FbmTriples* triples, uint64_t subject,
                                const char* predicate_uri);

/// Returns the text of the first match, or null.
const char* fbm_triples_text(const FbmTriples* triples, uint64_t subject,
                             const char* predicate_uri);

#endif
