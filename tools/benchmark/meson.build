benchmark_sources = files('command.c', 'compare.c', 'main.c', 'presets.c', 'workload.c')
foreach id : plugin_ids
  benchmark_sources += files(id + '.c')
endforeach

executable(
  'fbm-benchmark', benchmark_sources, 'renderer.c',
  dependencies: [host_dep, core_dep],
  build_by_default: true,
)
