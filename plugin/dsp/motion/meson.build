dsp_sources += files('motion.c', 'wander.c', 'warp.c', 'waves.c')
