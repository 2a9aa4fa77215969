preset_sources += files(
  'aurora-glass.ttl', 'basalt-thumb.ttl', 'bedrock-bass.ttl', 'breath-flute.ttl',
  'brownian-strings.ttl', 'canyon-whistle.ttl', 'cavern-organ.ttl', 'cloud-pad.ttl',
  'coastline-brass.ttl', 'crater-kick.ttl', 'ember-swarm.ttl', 'fault-line.ttl', 'fjord-horn.ttl',
  'flint-harp.ttl', 'glacier-groan.ttl', 'gravel-hit.ttl', 'hail-arp.ttl', 'ice-chime.ttl',
  'landslide-snare.ttl', 'lightning-lead.ttl', 'magma-acid.ttl', 'midpoint-keys.ttl',
  'orbit-drone.ttl', 'pebble-kalimba.ttl', 'quake-wobble.ttl', 'quartz-bell.ttl', 'ridge-bass.ttl',
  'ridge-runner.ttl', 'scree-koto.ttl', 'shale-clav.ttl', 'shattered-reed.ttl', 'singing-wind.ttl',
  'sleet-hat.ttl', 'snowflake.ttl', 'splinter-pluck.ttl', 'storm-riser.ttl', 'strata-piano.ttl',
  'sub-swell.ttl', 'takagi-organ.ttl', 'tectonic-reese.ttl', 'tidal-pulse.ttl', 'touch-terrain.ttl',
  'wandering-voices.ttl', 'worn-tape-keys.ttl',
)
