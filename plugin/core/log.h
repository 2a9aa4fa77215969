// Where warnings for the user go. Not for the audio thread.
#ifndef FBM_CORE_LOG_H
#define FBM_CORE_LOG_H

typedef struct {
  void (*warn)(void* handle, const char* message);
  void* handle;
} FbmLog;

#endif
