core_sources = files(
  'beats.c', 'block.c', 'controls.c', 'host_beat.c', 'midi.c', 'processor.c', 'seed.c',
  'signals.c', 'stale.c', 'state.c', 'timeline.c',
)
