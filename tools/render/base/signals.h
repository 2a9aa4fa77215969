// Lets a signal that would end the tool wait until the temporary file is gone.
#ifndef FBM_RENDER_SIGNALS_H
#define FBM_RENDER_SIGNALS_H

/// From now on such signals are only noted, and a write that would raise one fails instead.
void fbm_signals_defer(void);

/// Returns the one that has come, or 0.
int fbm_signals_pending(void);

/// If one has come, ends the process by it, so that a calling script stops too.
void fbm_signals_deliver(void);

#endif
