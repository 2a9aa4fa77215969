foreach name : ['buffer', 'midi', 'presets', 'range', 'sync']
  test_programs += 'sound/mod' / name
endforeach
test_programs += ['sound/mod/hosts', 'sound/mod/leaving']
