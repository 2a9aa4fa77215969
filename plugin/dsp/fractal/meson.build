dsp_sources += files('lattice.c', 'octaves.c')
kernel_sources += files('noise_kernels.c', 'row_kernels.c')
