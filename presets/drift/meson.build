preset_sources += files(
  'fractal-chorus.ttl',
  'shortwave-fading.ttl',
  'studio-tape.ttl',
  'wandering-pan.ttl',
  'warped-record.ttl',
  'worn-cassette.ttl',
)
