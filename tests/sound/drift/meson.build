foreach name : ['pitch', 'presets', 'through', 'tremolo_pan_tone']
  test_programs += 'sound/drift' / name
endforeach
