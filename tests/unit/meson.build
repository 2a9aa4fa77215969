test_programs += ['unit/controls', 'unit/lattice', 'unit/measure', 'unit/sum', 'unit/timeline']
test_programs += ['unit/wander']
