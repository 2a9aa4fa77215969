// Any file is refused with a reason, or reads to an end; and it has the same length when it is read
// again.
#include "fuzz.h"

#include "sound_file/sound_file.h"

enum {
  SAMPLES = 1 << 14
};

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
  FILE* file = fuzz_file(data, size);
  FbmSoundError error;
  FbmSoundFile* sound = fbm_sound_file_open_descriptor(fileno(file), &error);
  fclose(file);
  if (!sound) {
    assert(*error.text);
    return 0;
  }
  const FbmSoundInfo info = fbm_sound_file_info(sound);
  assert(info.rate_hz > 0 && info.channels > 0);
  float first[SAMPLES];
  float again[SAMPLES];
  const size_t frames = fbm_sound_file_read(sound, first, SAMPLES / info.channels);
  assert(frames <= SAMPLES / info.channels);
  if (!fbm_sound_file_damage(sound)) {
    const bool has_rewound = fbm_sound_file_seek(sound, 0);
    const size_t frames_again = fbm_sound_file_read(sound, again, SAMPLES / info.channels);
    assert(has_rewound && frames_again == frames);
  }
  fbm_sound_file_close(sound);
  return 0;
}
