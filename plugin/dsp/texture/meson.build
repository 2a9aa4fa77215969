dsp_sources += files(
  'cloud.c', 'filter_stage.c', 'filters.c', 'grain.c', 'grain_spectrum.c', 'motion.c',
  'profile.c', 'settings.c', 'warp.c',
)
kernel_sources += files('../kernels/grains.c')
