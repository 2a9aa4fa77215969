dsp_sources += files(
  'cloud.c', 'filters.c', 'grain.c', 'grain_spectrum.c', 'motion.c', 'profile.c', 'settings.c',
  'stage.c', 'warp.c',
)
kernel_sources += files('../kernels/grains.c')
