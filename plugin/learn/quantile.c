#include "learn/quantile.h"

float fbm_quantile(float* values, size_t count, double share)
{
  // Hoare's selection: partition around a pivot, and go on in the side that holds the rank.
  const ptrdiff_t rank = (ptrdiff_t)fmin(share * (double)count, (double)count - 1.0);
  ptrdiff_t low = 0;
  ptrdiff_t high = (ptrdiff_t)count - 1;
  while (low < high) {
    const float pivot = values[rank];
    ptrdiff_t up = low;
    ptrdiff_t down = high;
    while (up <= down) {
      while (values[up] < pivot) {
        ++up;
      }
      while (values[down] > pivot) {
        --down;
      }
      if (up <= down) {
        const float moved = values[up];
        values[up++] = values[down];
        values[down--] = moved;
      }
    }
    low = down < rank ? up : low;
    high = up > rank ? down : high;
  }
  return values[rank];
}
