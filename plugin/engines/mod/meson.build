plugin_ids += 'mod'
engine_sources += files('mod.c', 'sender.c')
