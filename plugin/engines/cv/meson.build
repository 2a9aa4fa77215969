plugin_ids += 'cv'
engine_sources += files('cv.c', 'tick.c')
