benchmark_sources = files('command.c', 'compare.c', 'main.c', 'presets.c', 'workload.c')
foreach id : plugin_ids
  benchmark_sources += files(id + '.c')
endforeach

executable(
  'fbm-benchmark', benchmark_sources, 'renderer.c', 'window.c',
  c_args: '-DFBM_HAS_WINDOW=@0@'.format(ui_built.to_int()),
  dependencies: [window_host_dep, core_dep],
  build_by_default: true,
)
