learn_sources = files(
  'beat.c', 'bursts.c', 'flutter.c', 'period.c', 'chirps.c', 'clusters.c', 'decompose.c', 'filterbank.c', 'fit_cascade.c',
  'fit_spectrum.c', 'gusts.c', 'task.c', 'learner.c', 'matrix.c', 'modulation_lines.c', 'parts.c',
  'peaks.c', 'pipeline.c', 'recording.c', 'rhythms.c', 'room_tone.c', 'rows.c', 'spectrum.c',
  'statistics.c', 'stft.c', 'tones.c', 'trial.c',
)

threads_dep = dependency('threads')
learn_dep = declare_dependency(
  link_with: static_library(
    'fbm-learn', learn_sources, dependencies: [dsp_dep, threads_dep], kwargs: internal,
  ),
  dependencies: [dsp_dep, threads_dep],
)
