dsp_sources += files(
  'bank.c', 'bank_fade.c', 'blend.c', 'cycle.c', 'koch.c', 'morph.c', 'rows.c', 'settings.c',
  'tables.c', 'terrain.c',
)
kernel_sources += files('read_kernels.c', 'voice_kernels.c')
