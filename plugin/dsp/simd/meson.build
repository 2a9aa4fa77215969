dsp_sources += files('isa.c')
kernel_sources += files('mix.c')
