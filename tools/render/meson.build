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

# What reads the command line. It needs no library, so the manual's generator can be built from it.
cli_sources = files(
  'base/buffer.c',
  'base/numbers.c',
  'base/report.c',
  'base/spelling.c',
  'base/text.c',
  'base/times.c',
  'cli/controls.c',
  'cli/flags.c',
  'cli/notes.c',
  'cli/tags.c',
  'cli/values.c',
)

render_sources = cli_sources + files(
  'batch.c',
  'main.c',
  'pipeline.c',
  'ambience/fill.c',
  'ambience/gaps.c',
  'ambience/model.c',
  'ambience/noise_floor.c',
  'ambience/recording.c',
  'base/any_fourier.c',
  'base/fourier.c',
  'base/progress.c',
  'base/signals.c',
  'base/stream.c',
  'cli/automation.c',
  'cli/command_line.c',
  'cli/help.c',
  'cli/options.c',
  'cli/settings.c',
  'files/byte_writer.c',
  'files/csv.c',
  'files/flac.c',
  'files/format.c',
  'files/output.c',
  'files/pcm.c',
  'files/sink.c',
  'files/vorbis.c',
  'files/wav_and_aiff.c',
  'metadata/aiff.c',
  'metadata/bext.c',
  'metadata/id3_reader.c',
  'metadata/id3_writer.c',
  'metadata/ixml.c',
  'metadata/keys.c',
  'metadata/metadata.c',
  'metadata/read.c',
  'metadata/vorbis_comments.c',
  'metadata/wav_reader.c',
  'metadata/wav_writer.c',
  'midi/export.c',
  'midi/song.c',
  'midi/tracks.c',
  'midi/writer.c',
  'plan/band_limits.c',
  'plan/batch_spec.c',
  'plan/collisions.c',
  'plan/earlier_render.c',
  'plan/file_format.c',
  'plan/file_metadata.c',
  'plan/in_place.c',
  'plan/job.c',
  'plan/names.c',
  'plan/no_effect.c',
  'plan/planner.c',
  'plan/pre_roll.c',
  'plan/rules.c',
  'plan/seam.c',
  'plan/settings_writer.c',
  'plan/timing.c',
  'plan/warnings.c',
  'plan/whole_waves.c',
  'presets/bundles.c',
  'presets/carla.c',
  'presets/port_values.c',
  'presets/preset.c',
  'presets/preset_file.c',
  'presets/save.c',
  'sources/exact.c',
  'sources/exact_ports.c',
  'sources/held_sound.c',
  'sources/input.c',
  'sources/level_sweep.c',
  'sources/multisine.c',
  'sources/periodic.c',
  'sources/plugin_runner.c',
  'sources/plugin_source.c',
  'sources/sequencer.c',
  'sources/sweeps.c',
  'sources/transport.c',
  'sources/wavetable.c',
  'stages/clipping.c',
  'stages/fade.c',
  'stages/level.c',
  'stages/limiter.c',
  'stages/loop.c',
  'stages/measure_pass.c',
  'stages/mix.c',
  'stages/peaks.c',
  'stages/rms.c',
  'stages/silence.c',
  'stages/sound.c',
)

render_deps = [figures_dep, host_dep, learn_dep, ports_dep, sound_file_dep]
foreach name : ['serd-0', 'flac', 'ogg', 'vorbis', 'vorbisenc']
  render_deps += dependency(name, include_type: 'system')
endforeach

ebur128_dep = dependency('libebur128', required: get_option('loudness'))
render_sources += ebur128_dep.found() ? 'stages/loudness.c' : 'stages/no_loudness.c'
render_deps += ebur128_dep

if views_dep.found() and not get_option('plots').disabled()
  render_sources += files(
    'plot/analyser.c',
    'plot/comparison.c',
    'plot/page.c',
    'plot/panels.c',
    'plot/plot.c',
    'plot/plot_data.c',
    'plot/power_law.c',
    'plot/spectrogram.c',
    'plot/spectrum.c',
    'plot/traces.c',
  )
  render_deps += views_dep
else
  render_sources += 'plot/no_plot.c'
endif

renderer = executable(
  'fbm-render', render_sources,
  c_args: [
    '-DFBM_STAGED_LV2DIR="../../lv2"',
    '-DFBM_INSTALLED_LV2DIR="@0@"'.format('/'.join(from_bindir + into_lv2dir)),
  ],
  dependencies: render_deps,
  install: true,
)

manual = executable(
  'fbm-render-manual',
  'manual/completion.c', 'manual/main.c', 'manual/page.c', cli_sources, port_sources,
  include_directories: [include_directories('..'), plugin_include],
  dependencies: meson.get_compiler('c', native: true).find_library('m', required: false),
  native: true,
)

custom_target(
  output: 'fbm-render.1',
  command: [manual, 'page'],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)

subdir('manual')
