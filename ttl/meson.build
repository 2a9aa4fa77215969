describe = executable(
  'fbm-describe',
  'graphics.c', 'main.c', 'plugins.c', 'ports.c', 'presets.c', 'reference.c', 'turtle.c', port_sources,
  c_args: '-DFBM_HAS_WINDOW=@0@'.format(ui_built.to_int()),
  include_directories: plugin_include,
  dependencies: meson.get_compiler('c', native: true).find_library('m', required: false),
  native: true,
)

plugin_bundle = custom_target(
  'plugin-bundle',
  output: 'fbm.lv2',
  command: [describe, 'plugins', '@OUTPUT@'],
  install: true,
  install_dir: lv2dir,
)

preset_bundle = custom_target(
  'preset-bundle',
  input: preset_sources,
  output: 'fbm-presets.lv2',
  command: [describe, 'presets', '@OUTPUT@', '@INPUT@'],
  install: true,
  install_dir: lv2dir,
)
