dsp_sources += files('head.c', 'tape.c')
kernel_sources += files('kernels.c')
