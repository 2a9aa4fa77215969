dsp_sources += files('line.c', 'reader.c')
kernel_sources += files('kernels.c')
