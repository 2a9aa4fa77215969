// A time that is accepted is a finite number of frames, and is written so that it reads back.
#include "fuzz.h"

#include "render/base/times.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
  char* text = fuzz_text(data, size);
  FbmTimeRange range;
  if (fbm_parse_times(text, &range)) {
    const FbmTime time = fbm_time_within(range, 0.37, 44100);
    assert(isfinite(time.amount) && time.amount >= 0.0);
    FbmTimeRange again;
    if (time.amount < 1e99) {
      assert(fbm_parse_times(fbm_time_word(time).text, &again));
      assert(again.from.amount == time.amount && again.from.unit == time.unit);
    }
  }
  free(text);
  return 0;
}
