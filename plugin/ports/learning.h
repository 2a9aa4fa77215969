// What the core and a window both know of learning.
#ifndef FBM_PORTS_LEARNING_H
#define FBM_PORTS_LEARNING_H

enum {
  FBM_LISTEN_SECONDS = 60
};

/// The values of the `status` port.
typedef enum {
  FBM_STATUS_READY,
  FBM_STATUS_LISTENING,
  FBM_STATUS_LEARNING,
  FBM_STATUS_FAILED,
} FbmLearnStatus;

#endif
