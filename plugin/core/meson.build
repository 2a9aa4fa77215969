core_sources = files(
  'beats.c', 'block.c', 'controls.c', 'host_beat.c', 'midi.c', 'model.c', 'processor.c',
  'properties.c', 'seed.c', 'signals.c', 'stale.c', 'state.c', 'timeline.c',
  'learning/job.c', 'learning/learning.c',
)

core_uses = [sound_file_dep, dependency('threads')]
