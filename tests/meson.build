test_uses = declare_dependency(
  compile_args: [
    '-DFBM_BUNDLES="@0@"'.format(meson.project_build_root() / 'lv2'),
    '-DFBM_LOCALES="@0@"'.format(meson.current_build_dir() / 'conformance'),
    '-DFBM_TESTS="@0@"'.format(meson.current_source_dir()),
  ],
  include_directories: include_directories('.'),
  dependencies: [cmocka_dep, fftw_dep, host_dep, core_dep, figures_dep, dependency('dl')],
)

support_dep = declare_dependency(
  link_with: static_library(
    'fbm-test-support',
    'support/audition.c',
    'support/bands.c',
    'support/demodulator.c',
    'support/exercise.c',
    'support/lanes.c',
    'support/learning.c',
    'support/measure.c',
    'support/midi_log.c',
    'support/presets.c',
    'support/scenery.c',
    'support/score.c',
    'support/test_host.c',
    'support/tone.c',
    'support/welch.c',
    dependencies: test_uses,
  ),
  dependencies: test_uses,
)

# Each folder names its programs, as paths from here without ".c". The first part is the suite.
test_programs = ['release/fingerprints', 'sound/library']
subdir('unit')
subdir('conformance')
subdir('fuzz')
subdir('ui')
foreach id : plugin_ids
  subdir('sound' / id)
endforeach

# These play hours of sound. They start first, and are too long to emulate.
long_programs = ['sound/library', 'sound/texture/slope']

# These run a plugin on several threads, and so under the thread sanitizer too.
threaded_programs = ['conformance/threads', 'conformance/learning_threads']

foreach program : test_programs
  name = program.replace('/', '-')
  test(
    name,
    executable(name, program + '.c', dependencies: support_dep, export_dynamic: true),
    suite: [program.split('/')[0]] + (program in long_programs ? ['long'] : [])
      + (program in threaded_programs ? ['threads'] : []),
    priority: program in long_programs ? 1 : 0,
    depends: [staged_bundles, comma_locale],
    timeout: 600,
  )
endforeach
