dsp_sources += files('cloud.c', 'grain.c', 'grain_spectrum.c', 'grain_stats.c')
kernel_sources += files('kernels.c')
