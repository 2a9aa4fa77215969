foreach name : ['level', 'midpoint', 'mixing', 'slope', 'smoothness', 'timeline']
  test_programs += 'sound/texture' / name
endforeach
