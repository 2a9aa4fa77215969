dsp_sources += files('follower.c', 'rms.c')
