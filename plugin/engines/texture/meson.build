plugin_ids += 'texture'
engine_sources += files('gains.c', 'render.c', 'texture.c', 'voice.c')
