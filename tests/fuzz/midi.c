// A song that is accepted runs forward, presses no key twice, and releases every note.
#include "fuzz.h"

#include "render/midi/song.h"

#include <math.h>

static void check(const FbmSong* song)
{
  bool held[16][128] = {{false}};
  double time_s = 0.0;
  for (size_t i = 0; i < song->count; ++i) {
    const FbmMessage* message = &song->messages[i];
    const uint8_t* bytes = message->bytes;
    assert(message->time_s >= time_s && message->time_s <= song->end_s);
    assert(bytes[0] >= 0x80 && bytes[0] < 0xF0 && bytes[1] < 0x80 && bytes[2] < 0x80);
    time_s = message->time_s;
    if (bytes[0] < 0xA0) {
      assert(bytes[0] < 0x90 || !held[bytes[0] % 16][bytes[1]]);
      held[bytes[0] % 16][bytes[1]] = bytes[0] >= 0x90;
    } else if (bytes[0] / 16 == 0xB && (bytes[1] == 120 || bytes[1] >= 123)) {
      memset(held[bytes[0] % 16], false, sizeof(held[0]));
    }
  }
  assert(!memchr(held, true, sizeof(held)));
  assert(isfinite(song->end_s) && song->last_release_s <= song->end_s);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
  FbmSong song = {0};
  if (fbm_song_parse(&song, data, size, UINT16_MAX, "song") == FBM_DONE) {
    check(&song);
  }
  fbm_song_clear(&song);
  return 0;
}
