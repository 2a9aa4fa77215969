core_sources = files(
  'beats.c', 'block.c', 'controls.c', 'processor.c', 'seed.c', 'signals.c', 'timeline.c',
)
