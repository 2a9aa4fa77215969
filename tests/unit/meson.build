test_programs += ['unit/controls', 'unit/lattice', 'unit/measure', 'unit/sum', 'unit/timeline']
test_programs += ['unit/wander']
test_programs += ['unit/island', 'unit/landscape', 'unit/morph', 'unit/tables', 'unit/waves']
test_programs += ['unit/fft', 'unit/learner']
