#include "render/base/signals.h"

#include <signal.h>
#include <stddef.h>

static volatile sig_atomic_t pending_signal;

static void note_signal(int number)
{
  pending_signal = number;
}

void fbm_signals_defer(void)
{
  static const int endings[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};
  for (size_t i = 0; i < sizeof(endings) / sizeof(endings[0]); ++i) {
    struct sigaction action;
    sigaction(endings[i], NULL, &action);
    if (action.sa_handler != SIG_IGN) { // as nohup asks
      action.sa_handler = note_signal;
      action.sa_flags = 0; // no SA_RESTART: a wait for a pipe must end
      sigaction(endings[i], &action, NULL);
    }
  }
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
}

int fbm_signals_pending(void)
{
  return pending_signal;
}

void fbm_signals_deliver(void)
{
  if (pending_signal) {
    signal(pending_signal, SIG_DFL);
    raise(pending_signal);
  }
}
