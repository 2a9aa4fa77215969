plugin_ids += 'synth'
engine_sources += files(
  'channel.c', 'envelope.c', 'fadeout.c', 'keyboard.c', 'midi.c', 'noise.c', 'oscillator.c',
  'pitch.c', 'synth.c', 'synth_shared.c', 'table_reads.c', 'voice.c', 'voice_dsp.c', 'voice_pool.c',
)
