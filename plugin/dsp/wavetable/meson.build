dsp_sources += files(
  'bank.c', 'cycle.c', 'koch.c', 'morph.c', 'rows.c', 'settings.c', 'tables.c', 'terrain.c',
)
kernel_sources += files('voice_kernels.c')
engine_deps += dependency('kissfft-float')
