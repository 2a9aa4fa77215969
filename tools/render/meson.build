# The way from the installed tool to the installed bundles, so that a moved prefix still works.
from_bindir = []
into_lv2dir = lv2dir.split('/')
foreach part : (get_option('prefix') / get_option('bindir')).split('/')
  if from_bindir.length() == 0 and into_lv2dir.length() > 0 and part == into_lv2dir[0]
    shorter = []
    foreach i : range(1, into_lv2dir.length())
      shorter += into_lv2dir[i]
    endforeach
    into_lv2dir = shorter
  else
    from_bindir += '..'
  endif
endforeach

renderer = executable(
  'fbm-render',
  'presets/bundles.c', 'presets/carla.c', 'stages/clipping.c', 'call/controls.c', 'call/flags.c', 'files/format.c', 'call/help.c', 'plan/job.c',
  'main.c', 'base/numbers.c', 'files/output.c', 'files/pcm.c', 'pipeline.c', 'presets/preset.c', 'presets/preset_file.c',
  'base/progress.c', 'base/report.c', 'call/request.c', 'base/signals.c', 'files/sink.c', 'files/sound_file.c', 'sources/source.c',
  'base/spelling.c', 'files/tape.c',
  c_args: [
    '-DFBM_STAGED_LV2DIR="../../lv2"',
    '-DFBM_INSTALLED_LV2DIR="@0@"'.format('/'.join(from_bindir + into_lv2dir)),
  ],
  dependencies: [host_dep, ports_dep, dependency('serd-0'), dependency('sndfile')],
  install: true,
)
