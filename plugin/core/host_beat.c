#include "core/host_beat.h"

#define DEFAULT_BPM 120.0

// A larger one is nonsense, and ignored.
#define MAX_BEAT_UNIT 256.0

// At a change of metre our own count is right to well within this many quarter notes.
#define MAX_COUNT_ERROR 0.25

void fbm_host_beat_init(FbmHostBeat* host)
{
  const FbmBarPosition none = {.bar_beat = NAN};
  *host = (FbmHostBeat){none, none, .beats_per_minute = DEFAULT_BPM, .quarters_per_beat = 1.0};
}

static double beat_of(FbmBarPosition position)
{
  return position.bar * position.bar_quarters + position.bar_beat;
}

void fbm_host_beat_report(FbmHostBeat* host, const FbmTransport* transport)
{
  if (transport->beats_per_minute > 0.0 && isfinite(transport->beats_per_minute)) {
    host->beats_per_minute = transport->beats_per_minute;
  }
  if (transport->beat_unit >= 1.0 && transport->beat_unit <= MAX_BEAT_UNIT) {
    host->quarters_per_beat = 4.0 / transport->beat_unit;
  }
  host->newest = (FbmBarPosition){transport->bar, transport->bar_beat * host->quarters_per_beat,
                                  transport->beats_per_bar * host->quarters_per_beat};
  if (!(fabs(beat_of(host->newest)) <= FBM_MAX_BEAT)) {
    host->newest.bar_beat = NAN;
  }
}

static bool is_past_the_bar(FbmBarPosition position)
{
  return position.bar_beat >= position.bar_quarters;
}

double fbm_host_beat_after_jump(FbmHostBeat* host, double counted)
{
  host->metre_offset = 0.0;
  host->before = host->newest;
  host->distrusted |= is_past_the_bar(host->newest);
  // Qtractor reports beat 0 throughout the first bar. Within its first beat, only the next report
  // can tell that from a host whose beats start later than its frames.
  const bool stuck_at_start =
      beat_of(host->newest) == 0.0 && counted < host->newest.bar_quarters && counted >= 1.0;
  return host->distrusted || stuck_at_start ? (double)NAN : beat_of(host->newest);
}

// Most hosts go on counting bars, and the change falls on the start of this one. Some count anew,
// as if the new metre had always been in force. Our own count tells which.
static void change_metre(FbmHostBeat* host, double counted)
{
  const FbmBarPosition now = host->newest;
  const double needed = counted - beat_of(now);
  const double carried =
      host->metre_offset + now.bar * (host->before.bar_quarters - now.bar_quarters);
  if (fabs(carried - needed) < fmin(MAX_COUNT_ERROR, fabs(host->metre_offset - needed))) {
    host->metre_offset = carried;
  } else if (fabs(host->metre_offset - needed) >= MAX_COUNT_ERROR) {
    host->metre_offset = needed;
  }
}

double fbm_host_beat_in_play(FbmHostBeat* host, double counted, double advanced)
{
  const FbmBarPosition now = host->newest;
  if (isnan(now.bar_beat)) {
    return NAN;
  }
  const bool same_bar = now.bar == host->before.bar;
  if (is_past_the_bar(now) ||
      (same_bar && now.bar_beat == host->before.bar_beat && advanced > FBM_BEAT_JITTER)) {
    host->distrusted = true;
  } else if (same_bar && now.bar_beat > host->before.bar_beat) {
    host->distrusted = false;
  }
  if (!isnan(host->before.bar_beat) && now.bar_quarters != host->before.bar_quarters) {
    change_metre(host, counted);
  }
  host->before = now;
  return host->distrusted ? (double)NAN : beat_of(now) + host->metre_offset;
}
