dsp_sources += files('band.c', 'chebyshev.c')
dsp_sources += files('filter.c', 'filter_pair.c', 'filter_stage.c', 'filters.c')
kernel_sources += files('cascade_kernels.c')
