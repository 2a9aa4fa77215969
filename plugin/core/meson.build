core_sources = files(
  'beats.c', 'block.c', 'controls.c', 'midi.c', 'processor.c', 'seed.c', 'signals.c', 'stale.c',
  'state.c', 'timeline.c',
)
