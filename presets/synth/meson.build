preset_sources += files(
  'breath-flute.ttl', 'brownian-strings.ttl', 'cloud-pad.ttl', 'coastline-brass.ttl',
  'fault-line.ttl', 'gravel-hit.ttl', 'ice-chime.ttl', 'midpoint-keys.ttl', 'orbit-drone.ttl',
  'ridge-bass.ttl', 'shattered-reed.ttl', 'singing-wind.ttl', 'snowflake.ttl',
  'splinter-pluck.ttl', 'sub-swell.ttl', 'takagi-organ.ttl',
)
