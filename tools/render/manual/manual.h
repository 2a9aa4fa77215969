// What is installed beside the tool, written from its tables of flags and ports.
#ifndef FBM_RENDER_MANUAL_H
#define FBM_RENDER_MANUAL_H

/// Each writes to standard output.
void fbm_manual_page(void);
void fbm_manual_completion(void);

#endif
