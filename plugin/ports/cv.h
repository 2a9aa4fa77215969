#ifndef FBM_PORTS_CV_H
#define FBM_PORTS_CV_H

#include "ports/port.h"

typedef enum {
#define PORT(id, ...) FBM_CV_##id,
#include "ports/cv.def"
#undef PORT
  FBM_CV_PORT_COUNT
} FbmCvPort;

extern const FbmPlugin fbm_cv_plugin;

#endif
