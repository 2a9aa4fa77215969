foreach name : [
  'envelope', 'filter', 'keys', 'level', 'pitch', 'presets', 'smoothness', 'spectrum', 'timeline',
]
  test_programs += 'sound/synth' / name
endforeach
