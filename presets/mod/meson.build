preset_sources += files(
  'analogue-slop.ttl',
  'note-gesture.ttl',
  'restless-hand.ttl',
  'sixteenth-steps.ttl',
  'slow-tide.ttl',
  'two-bar-riff.ttl',
)
