#include "ui/presets/triples.h"

#include "ui/hash.h"

#include <serd/serd.h>

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

enum {
  MAX_FILE_BYTES = 1 << 26,

  // serd reads blank nodes and lists by recursion, so endless nesting would overflow the host's
  // stack. It does not report a list's end, so all lists are counted; our presets have none.
  MAX_DEPTH = 64,
  MAX_LISTS = 1000,
};

typedef struct {
  FbmTriples* triples;
  SerdEnv* names;
  uint32_t depth; // of blank nodes
  uint32_t list_count;
} Parser;

char* fbm_read_text_file(const char* path)
{
  struct stat status;
  if (stat(path, &status) != 0) {
    return NULL;
  }
  if (!S_ISREG(status.st_mode) || status.st_size > MAX_FILE_BYTES) { // a pipe would block the host
    errno = S_ISREG(status.st_mode) ? EFBIG : EINVAL;
    return NULL;
  }
  FILE* file = fopen(path, "r");
  if (!file) {
    return NULL;
  }
  char* text = malloc((size_t)status.st_size + 1);
  if (text) {
    const size_t size = fread(text, 1, (size_t)status.st_size, file);
    text[size] = '\0';
    // A crash can leave zeros in a file. They must read as damage, and not as its end.
    for (char* zero = memchr(text, 0, size); zero && zero < text + size; ++zero) {
      *zero = (char)(*zero ? *zero : '\x01');
    }
  }
  fclose(file);
  return text;
}

static SerdStatus on_base(void* parser, const SerdNode* uri)
{
  return serd_env_set_base_uri(((Parser*)parser)->names, uri);
}

static SerdStatus on_prefix(void* parser, const SerdNode* name, const SerdNode* uri)
{
  return serd_env_set_prefix(((Parser*)parser)->names, name, uri);
}

static SerdStatus fail(FbmTriples* triples, const char* fault)
{
  if (!triples->fault[0]) {
    snprintf(triples->fault, sizeof(triples->fault), "%s", fault);
  }
  return SERD_ERR_BAD_SYNTAX;
}

static SerdStatus on_error(void* parser, const SerdError* error)
{
  char fault[32];
  snprintf(fault, sizeof(fault), "line %u is damaged", error->line);
  fail(((Parser*)parser)->triples, fault);
  return SERD_SUCCESS;
}

static SerdStatus on_end(void* parser, const SerdNode* node)
{
  (void)node;
  --((Parser*)parser)->depth;
  return SERD_SUCCESS;
}

// Gives a node's hash and, if `text` is not null, a copy of its text. False for an unknown prefix.
static bool read_node(const Parser* parser, const SerdNode* node, uint64_t* hash, char** text)
{
  SerdChunk prefix;
  SerdChunk suffix;
  if (node->type == SERD_CURIE && !text) { // the commonest case, and it needs no memory
    if (serd_env_expand(parser->names, node, &prefix, &suffix) != SERD_SUCCESS) {
      return false;
    }
    *hash = fbm_hash_bytes(fbm_hash_bytes(FBM_HASH_START, prefix.buf, prefix.len), suffix.buf,
                           suffix.len);
    return true;
  }
  const bool is_name = node->type == SERD_URI || node->type == SERD_CURIE;
  SerdNode expanded = is_name ? serd_env_expand_node(parser->names, node) : SERD_NODE_NULL;
  const char* whole = (const char*)(is_name ? expanded.buf : node->buf);
  if (whole) {
    *hash = fbm_hash_text(whole);
  }
  if (whole && text && node->type != SERD_BLANK) {
    *text = strdup(whole);
  }
  serd_node_free(&expanded);
  return whole != NULL;
}

static bool make_room(FbmTriples* triples)
{
  if (triples->count < triples->capacity) {
    return true;
  }
  const size_t capacity = 2 * triples->capacity + 16;
  FbmTriple* items = realloc(triples->items, capacity * sizeof(FbmTriple));
  if (items) {
    triples->items = items;
    triples->capacity = capacity;
  }
  return items != NULL;
}

static SerdStatus on_statement(void* handle, SerdStatementFlags flags, const SerdNode* graph,
                               const SerdNode* subject, const SerdNode* predicate,
                               const SerdNode* object, const SerdNode* datatype,
                               const SerdNode* language)
{
  (void)graph, (void)datatype, (void)language;
  Parser* parser = handle;
  FbmTriples* triples = parser->triples;
  parser->depth += (flags & SERD_ANON_S_BEGIN ? 1U : 0U) + (flags & SERD_ANON_O_BEGIN ? 1U : 0U);
  parser->list_count += flags & (SERD_LIST_S_BEGIN | SERD_LIST_O_BEGIN) ? 1U : 0U;
  if (parser->depth > MAX_DEPTH || parser->list_count > MAX_LISTS) {
    return fail(triples,
                parser->depth > MAX_DEPTH ? "it is nested too deeply" : "it has too many lists");
  }
  if (!make_room(triples)) {
    return fail(triples, "memory ran out");
  }
  FbmTriple triple = {0};
  if (!read_node(parser, subject, &triple.subject, NULL) ||
      !read_node(parser, predicate, &triple.predicate, NULL) ||
      !read_node(parser, object, &triple.object, &triple.text)) {
    return fail(triples, "it uses a prefix that it does not define");
  }
  triples->items[triples->count++] = triple;
  return SERD_SUCCESS;
}

static int compare(const void* one, const void* other)
{
  const FbmTriple* a = one;
  const FbmTriple* b = other;
  return a->subject != b->subject ? (a->subject > b->subject) - (a->subject < b->subject)
                                  : (a->predicate > b->predicate) - (a->predicate < b->predicate);
}

static void drop_statements(FbmTriples* triples)
{
  while (triples->count > 0) {
    free(triples->items[--triples->count].text);
  }
}

bool fbm_triples_parse(FbmTriples* triples, const char* text, const char* base_uri)
{
  drop_statements(triples);
  triples->fault[0] = '\0';
  const SerdNode base = serd_node_from_string(SERD_URI, (const uint8_t*)base_uri);
  Parser parser = {.triples = triples, .names = serd_env_new(&base)};
  SerdReader* reader =
      serd_reader_new(SERD_TURTLE, &parser, NULL, on_base, on_prefix, on_statement, on_end);
  serd_reader_set_strict(reader, true);
  serd_reader_set_error_sink(reader, on_error, &parser);
  if (serd_reader_read_string(reader, (const uint8_t*)text) > SERD_FAILURE) {
    fail(triples, "it is damaged");
  }
  serd_reader_free(reader);
  serd_env_free(parser.names);
  if (triples->fault[0]) {
    drop_statements(triples);
  } else if (triples->count > 0) {
    qsort(triples->items, triples->count, sizeof(FbmTriple), compare);
  }
  return !triples->fault[0];
}

bool fbm_triples_read(FbmTriples* triples, const char* uri)
{
  uint8_t* path = serd_file_uri_parse((const uint8_t*)uri, NULL);
  char* text = path ? fbm_read_text_file((const char*)path) : NULL;
  if (text) {
    fbm_triples_parse(triples, text, uri);
  } else {
    drop_statements(triples);
    snprintf(triples->fault, sizeof(triples->fault), "its file %s",
             errno == ENOENT ? "is missing" : "cannot be read");
  }
  free(text);
  serd_free(path);
  return !triples->fault[0];
}

void fbm_triples_clear(FbmTriples* triples)
{
  drop_statements(triples);
  free(triples->items);
  *triples = (FbmTriples){0};
}

FbmTripleRange fbm_triples_find(const FbmTriples* triples, uint64_t subject,
                                const char* predicate_uri)
{
  const FbmTriple key = {.subject = subject, .predicate = fbm_hash_text(predicate_uri)};
  const FbmTriple* first =
      triples->count ? bsearch(&key, triples->items, triples->count, sizeof(key), compare) : NULL;
  if (!first) {
    return (FbmTripleRange){0};
  }
  while (first > triples->items && compare(first - 1, &key) == 0) {
    --first;
  }
  const FbmTriple* end = first;
  while (end < triples->items + triples->count && compare(end, &key) == 0) {
    ++end;
  }
  return (FbmTripleRange){first, (size_t)(end - first)};
}

const char* fbm_triples_text(const FbmTriples* triples, uint64_t subject, const char* predicate_uri)
{
  const FbmTripleRange matches = fbm_triples_find(triples, subject, predicate_uri);
  return matches.first ? matches.first->text : NULL;
}
