foreach name : [
  'controllers', 'envelope', 'filter', 'keys', 'level', 'pitch', 'presets', 'routes', 'smoothness',
  'sources', 'spectrum', 'timbre', 'timeline',
]
  test_programs += 'sound/synth' / name
endforeach
