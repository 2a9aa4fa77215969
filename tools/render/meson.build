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
  'bundles.c', 'carla.c', 'clipping.c', 'controls.c', 'flags.c', 'format.c', 'help.c', 'job.c',
  'main.c', 'numbers.c', 'output.c', 'pcm.c', 'pipeline.c', 'preset.c', 'preset_file.c',
  'progress.c', 'report.c', 'request.c', 'signals.c', 'sink.c', 'sound_file.c', 'source.c',
  'spelling.c', 'tape.c',
  c_args: [
    '-DFBM_STAGED_LV2DIR="../../lv2"',
    '-DFBM_INSTALLED_LV2DIR="@0@"'.format('/'.join(from_bindir + into_lv2dir)),
  ],
  dependencies: [host_dep, ports_dep, dependency('serd-0'), dependency('sndfile')],
  install: true,
)
