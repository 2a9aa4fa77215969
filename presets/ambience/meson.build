preset_sources += files('steady-rain.model', 'steady-rain.ttl')
