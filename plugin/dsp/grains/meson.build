dsp_sources += files('cloud.c', 'grain.c', 'grain_spectrum.c')
kernel_sources += files('kernels.c')
