foreach name : ['mixing', 'models', 'smoothness', 'timeline']
  test_programs += 'sound/ambience' / name
endforeach
