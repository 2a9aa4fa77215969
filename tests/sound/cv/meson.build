foreach name : ['inputs', 'lanes', 'loop']
  test_programs += 'sound/cv' / name
endforeach
test_programs += 'sound/cv/rates'
