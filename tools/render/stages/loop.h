// Makes a sound repeat without a seam: its end fades into what came just before its start.
#ifndef FBM_RENDER_LOOP_H
#define FBM_RENDER_LOOP_H

#include "render/base/stream.h"
#include "render/plan/job.h"

/// Returns how many frames before the file's first the stream below must begin.
uint32_t fbm_loop_overlap(const FbmJob* job);

FbmStatus fbm_loop_push(FbmStream** top, const FbmJob* job);

#endif
