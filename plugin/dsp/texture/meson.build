dsp_sources += files('band_steps.c', 'makeup.c', 'profile.c')
