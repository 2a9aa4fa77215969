preset_sources += files('blue.ttl', 'brown.ttl', 'pink.ttl', 'violet.ttl', 'white.ttl')
