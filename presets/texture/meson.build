preset_sources += files(
  'blue.ttl', 'brown.ttl', 'cabin.ttl', 'calibration-band.ttl', 'cave-drips.ttl', 'drone.ttl',
  'ducked-bed.ttl', 'earthquake.ttl', 'engine-room.ttl', 'fire.ttl', 'following-hiss.ttl',
  'gale.ttl', 'geiger-counter.ttl', 'ghost-choir.ttl', 'helicopter.ttl', 'leaves.ttl',
  'notched-noise.ttl', 'pink.ttl', 'radio-static.ttl', 'rain.ttl', 'shimmer.ttl', 'sizzle.ttl',
  'steam-train.ttl', 'stream.ttl', 'surf.ttl', 'tape-hiss.ttl', 'thunder.ttl', 'tin-roof.ttl',
  'underwater.ttl', 'vinyl.ttl', 'violet.ttl', 'waterfall.ttl', 'weierstrass.ttl', 'white.ttl',
  'wild-surf.ttl', 'wind.ttl',
)
