preset_sources += files(
  'brownian-particle.ttl',
  'candle-flicker.ttl',
  'semitone-melody.ttl',
  'smooth-random-lfo.ttl',
)
