dsp_sources += files(
  'band.c', 'basis.c', 'draw.c', 'loudness.c', 'midpoint.c', 'perlin.c', 'plan.c', 'ridged.c',
  'smooth.c', 'spectrum.c', 'sum.c', 'survey.c', 'tail.c', 'ultrasonic.c',
)
kernel_sources += files('../kernels/bases.c')
