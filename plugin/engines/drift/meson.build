plugin_ids += 'drift'
engine_sources += files('drift.c', 'tremolo_pan_tone.c', 'wow.c')
