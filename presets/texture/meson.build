preset_sources += files(
  'blue.ttl', 'brown.ttl', 'fire.ttl', 'pink.ttl', 'rain.ttl', 'violet.ttl', 'white.ttl',
)
