dsp_sources += files('controls.c', 'curve.c', 'draw.c', 'layer.c', 'player.c', 'sketch.c')
kernel_sources += files('kernels.c')
