plugin_ids += 'synth'
engine_sources += files(
  'channels.c', 'fadeout.c', 'keyboard.c', 'lfo.c', 'midi.c', 'modulation.c', 'noise.c',
  'oscillator.c', 'pitch.c', 'synth.c', 'synth_shared.c', 'table_reads.c', 'voice.c', 'voice_dsp.c',
  'voice_filter.c', 'voice_pool.c', 'wave_gains.c',
)
