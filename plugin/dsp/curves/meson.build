dsp_sources += files('curve.c', 'lanes.c', 'layer.c', 'player.c', 'render.c')
kernel_sources += files('kernels.c')
