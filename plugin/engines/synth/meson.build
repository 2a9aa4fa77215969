plugin_ids += 'synth'
engine_sources += files(
  'channel.c', 'choir.c', 'envelope.c', 'fadeout.c', 'keyboard.c', 'midi.c', 'noise.c',
  'oscillator.c', 'pitch.c', 'sound.c', 'stage.c', 'synth.c', 'taps.c', 'tone.c', 'voice.c',
)
