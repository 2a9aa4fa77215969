// Tells the user of a file that has no sound in it.
#ifndef FBM_RENDER_SILENCE_H
#define FBM_RENDER_SILENCE_H

#include "render/base/block.h"
#include "render/plan/job.h"

#include <stdbool.h>

bool fbm_block_is_silent(const FbmBlock* block);

/// Warns that the job's file is silent, unless it holds a curve, which may well stay at 0.
void fbm_silence_report(const FbmJob* job);

#endif
