# test_fuzz.py links and runs these with clang. Here they only get the warnings and the linters.
static_library(
  'fbm-fuzz-targets', 'midi.c', 'model.c', 'settings.c', 'times.c', 'values.c',
  dependencies: [host_dep, ports_dep],
)

static_library(
  'fbm-fuzz-file-targets', 'metadata.c', 'preset.c', 'sound_file.c', 'window_preset.c',
  dependencies: [host_dep, ports_dep],
)
