dsp_sources += files(
  'basis.c', 'midpoint.c', 'plan.c', 'smooth.c', 'spectrum.c', 'sum.c', 'tail.c', 'ultrasonic.c',
)
