dsp_sources += files('profile.c')
