plugin_ids += 'mod'
engine_sources += files('mod.c', 'received.c', 'sender.c')
