plugin_ids += 'mod'
engine_sources += files('controllers.c', 'mod.c', 'sender.c')
