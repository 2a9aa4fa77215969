foreach name : ['pitch', 'presets', 'sway', 'through']
  test_programs += 'sound/drift' / name
endforeach
