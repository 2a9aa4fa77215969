core_sources = files('beats.c', 'controls.c', 'processor.c', 'seed.c', 'signals.c', 'timeline.c')
