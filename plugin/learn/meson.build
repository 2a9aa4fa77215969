learn_sources = files(
  'beat.c', 'bursts.c', 'chirps.c', 'clusters.c', 'decompose.c', 'extremes.c', 'filterbank.c',
  'fit_cascade.c', 'fit_patter.c', 'fit_short_share.c', 'fit_spectrum.c', 'flutter.c', 'gusts.c',
  'learner.c', 'loudest.c', 'matrix.c', 'modulation_lines.c', 'parts.c', 'peaks.c', 'period.c',
  'pipeline.c', 'quantile.c', 'recording.c', 'resampler.c', 'rhythms.c', 'room_tone.c', 'rows.c',
  'spectrum.c', 'statistics.c', 'stft.c', 'swell_fit.c', 'swells.c', 'task.c', 'tones.c', 'trial.c',
)

threads_dep = dependency('threads')
learn_dep = declare_dependency(
  link_with: static_library(
    'fbm-learn', learn_sources, dependencies: [dsp_dep, threads_dep], kwargs: internal,
  ),
  dependencies: [dsp_dep, threads_dep],
)
