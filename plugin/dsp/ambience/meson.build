dsp_sources += files(
  'bands.c', 'bit_codec.c', 'cascade.c', 'chirps.c', 'headroom.c', 'levels.c', 'model.c',
  'model_format.c', 'player.c', 'power_split.c', 'resolution.c', 'rhythms.c', 'scheduler.c',
  'speakers.c', 'spectrum.c', 'tones.c',
)
kernel_sources += files('band_kernels.c', 'bin_kernels.c', 'sine_kernels.c')
