foreach name : [
  'bases', 'filters', 'grains', 'level', 'midpoint', 'mixing', 'motion', 'profile', 'slope',
  'smoothness', 'timeline',
]
  test_programs += 'sound/texture' / name
endforeach
