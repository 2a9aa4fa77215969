dsp_sources += files(
  'band.c', 'basis.c', 'draw.c', 'loudness.c', 'midpoint.c', 'perlin.c', 'plan.c', 'profile.c',
  'ridged.c', 'settings.c', 'smooth.c', 'spectrum.c', 'sum.c', 'survey.c', 'tail.c',
  'ultrasonic.c',
)
kernel_sources += files('basis_kernels.c', 'outline_kernels.c', 'strip_kernels.c')
