plugin_ids += 'texture'
engine_sources += files('gains.c', 'texture.c', 'voice.c', 'voice_render.c')
