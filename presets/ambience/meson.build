foreach name : [
  'bees', 'breakwater', 'brook', 'campfire', 'cicadas', 'crickets', 'distant-city', 'downpour',
  'forest-rain', 'fountain', 'frog-pond', 'gusts', 'harbour', 'hidden-waterfall', 'idling-engine',
  'morning-birds', 'night-train', 'ocean-waves', 'pebble-beach', 'restaurant', 'rocky-creek',
  'room-tone', 'steady-rain', 'tent-rain', 'thunderstorm', 'wide-river',
]
  preset_sources += files(name + '.model', name + '.ttl')
endforeach
