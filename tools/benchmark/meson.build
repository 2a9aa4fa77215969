benchmark_sources = files(
  'command.c', 'compare.c', 'main.c', 'presets.c', 'workload.c',
  'day.c', 'growth.c', 'learning.c', 'renderer.c', 'sum.c', 'window.c',
)
foreach id : plugin_ids
  benchmark_sources += files(id.underscorify() + '.c')
endforeach

stb_dep = dependency('stb', required: false, include_type: 'system')
executable(
  'fbm-benchmark', benchmark_sources,
  c_args: [
    '-DFBM_HAS_STB=@0@'.format(stb_dep.found().to_int()),
    '-DFBM_HAS_WINDOW=@0@'.format(ui_built.to_int()),
  ],
  dependencies: [window_host_dep, core_dep, sound_file_dep, stb_dep],
  build_by_default: true,
)
