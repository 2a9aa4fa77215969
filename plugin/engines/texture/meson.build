plugin_ids += 'texture'
engine_sources += files('texture.c', 'voice.c')
