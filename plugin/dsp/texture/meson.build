dsp_sources += files(
  'cloud.c', 'filters.c', 'grain.c', 'motion.c', 'profile.c', 'settings.c', 'warp.c',
)
kernel_sources += files('../kernels/grains.c')
