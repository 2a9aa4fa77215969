dsp_sources += files(
  'crossfade.c', 'filter.c', 'lattice.c', 'octaves.c', 'path.c', 'ramp.c', 'wander.c',
)
kernel_sources += files(
  'kernels/mix.c', 'kernels/noise.c', 'kernels/outline.c', 'kernels/rows.c', 'kernels/strips.c',
)

subdir('sum')
subdir('wave')
subdir('lanes')
subdir('texture')
subdir('tape')
