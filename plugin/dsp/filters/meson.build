dsp_sources += files('filter.c', 'filter_pair.c', 'filter_stage.c', 'filters.c')
