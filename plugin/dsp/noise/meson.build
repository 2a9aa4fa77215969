dsp_sources += files(
  'band.c', 'basis.c', 'layer_stats.c', 'loudness.c', 'midpoint.c', 'perlin.c', 'plan.c',
  'ridged.c', 'smooth.c', 'spectrum.c', 'sum.c', 'sum_render.c', 'tail.c',
  'ultrasonic.c',
)
kernel_sources += files(
  'basis_kernels.c', 'fir_kernels.c', 'piecewise_kernels.c', 'strip_kernels.c', 'tail_kernels.c',
  'ultrasonic_kernels.c',
)
