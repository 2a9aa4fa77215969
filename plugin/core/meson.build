core_sources = files('controls.c', 'processor.c', 'seed.c', 'signals.c', 'timeline.c')
