plugin_ids += 'drift'
engine_sources += files('drift.c', 'sway.c', 'wow.c')
