dsp_sources += files('envelope.c', 'lfo_shape.c', 'voice_curve.c')
