dsp_sources += files('fft.c')
kernel_sources += files('fft_kernels.c')
