#include "views/ambience/event_marks.h"

// A burst's pitch is the centre of its energy, and its length that of its strongest band.
static FbmEventMark burst_mark(const FbmModel* model, const FbmBurst* burst,
                               const double band_power[FBM_BANDS])
{
  FbmEventMark mark = {0};
  double strongest = -1.0;
  double moment = 0.0;
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const double energy = band_power[b] * (double)fbm_burst_played_energy(model, burst, b);
    mark.energy += energy;
    moment += energy * b;
    if (energy > strongest) {
      strongest = energy;
      mark.length_s = (double)(burst->click_s + burst->rise_s + burst->decay_s[b]);
    }
  }
  mark.hz = fbm_band_hz(mark.energy > 0.0 ? moment / mark.energy : 0.0);
  return mark;
}

static FbmEventMark chirp_mark(const FbmChirp* chirp)
{
  return (FbmEventMark){fbm_chirp_effective_s(chirp), chirp->hz, fbm_chirp_energy(chirp)};
}

size_t fbm_event_marks_list(const FbmModel* model, FbmEventMark marks[FBM_MAX_EVENT_MARKS])
{
  double band_power[FBM_BANDS];
  for (uint32_t b = 0; b < FBM_BANDS; ++b) {
    const uint32_t p = fbm_point_at(fbm_band_hz(b));
    band_power[b] = 0.5 * (double)(model->moving_spectrum[0][p] + model->moving_spectrum[1][p]) *
                    fbm_band_width_hz(b);
  }
  const size_t total = model->burst_count + model->chirp_count;
  const size_t count = total < FBM_MAX_EVENT_MARKS ? total : FBM_MAX_EVENT_MARKS;
  for (size_t i = 0; i < count; ++i) {
    const size_t index = i * total / count;
    marks[i] = index < model->burst_count ? burst_mark(model, &model->bursts[index], band_power)
                                          : chirp_mark(&model->chirps[index - model->burst_count]);
  }
  return count;
}
