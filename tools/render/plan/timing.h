// Where a job's file lies on the timeline, and what happens when.
#ifndef FBM_RENDER_TIMING_H
#define FBM_RENDER_TIMING_H

#include "render/plan/job.h"

/// Settles every length, and lays out the sweeps. The job's controls must be planned.
FbmStatus fbm_timing_plan(FbmJob* job);

/// Lays out the sweeps over lengths that are settled.
FbmStatus fbm_timing_lay_out_sweeps(FbmJob* job);

/// Shortens a release that would leave the job's notes too little time to be held.
void fbm_timing_fit_release(FbmJob* job);

/// Returns how long the Synth may sound after a note is let go.
double fbm_timing_tail_s(const FbmJob* job);

#endif
