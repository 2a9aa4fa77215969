#include "render/metadata/keys.h"

#include <stddef.h>
#include <string.h>

// Where a key has two rows, both are read and the first is written.
static const char* const names[][5] = {
    {"TITLE", "INAM", "NAME", "TIT2", "TT2"},
    {"ARTIST", "IART", "AUTH", "TPE1", "TP1"},
    {"COPYRIGHT", "ICOP", "(c) ", "TCOP", "TCR"},
    {"COMMENT", "ICMT", "ANNO", "COMM", "COM"},
    {"DESCRIPTION", "ISBJ"},
    {"ALBUM", "IPRD", NULL, "TALB", "TAL"},
    {"DATE", "ICRD", NULL, "TDRC"},
    {"DATE", NULL, NULL, "TYER", "TYE"},
    {"GENRE", "IGNR", NULL, "TCON", "TCO"},
    {"TRACKNUMBER", "ITRK", NULL, "TRCK", "TRK"},
    {"TRACKNUMBER", "IPRT"},
    {"ENCODER", "ISFT", NULL, "TSSE", "TSS"},
    {"ENCODED_BY", "ITCH", NULL, "TENC", "TEN"},
    {"LANGUAGE", "ILNG", NULL, "TLAN", "TLA"},
    {"MEDIA", "IMED", NULL, "TMED", "TMT"},
    {"ENGINEER", "IENG"},
    {"KEYWORDS", "IKEY"},
    {"SOURCE", "ISRC"},
    {"ALBUMARTIST", NULL, NULL, "TPE2", "TP2"},
    {"COMPOSER", NULL, NULL, "TCOM", "TCM"},
    {"DISCNUMBER", NULL, NULL, "TPOS", "TPA"},
    {"ORGANIZATION", NULL, NULL, "TPUB", "TPB"},
    {"BPM", NULL, NULL, "TBPM", "TBP"},
    {"INITIALKEY", NULL, NULL, "TKEY", "TKE"},
    {"ISRC", NULL, NULL, "TSRC", "TRC"},
    {"LYRICS", NULL, NULL, "USLT", "ULT"},
    {"", NULL, NULL, "TXXX", "TXX"}, // a frame that holds its own key
    {"", NULL, NULL, "APIC", "PIC"},
};

const char* fbm_key_translate(const char* name, FbmKeyColumn from, FbmKeyColumn to)
{
  for (size_t i = 0; i < sizeof(names) / sizeof(names[0]); ++i) {
    if (names[i][from] && strcmp(names[i][from], name) == 0) {
      return names[i][to];
    }
  }
  return NULL;
}
