# 1.7 is the first Xlib that lets a program outlive a lost connection.
x11_dep = dependency('x11', version: '>= 1.7', required: get_option('ui'))
xext_dep = dependency('xext', required: get_option('ui'))
ui_built = x11_dep.found() and xext_dep.found() and views_dep.found()
if not ui_built
  subdir_done()
endif

editor_dep = declare_dependency(
  link_with: static_library(
    'fbm-editor',
    'noise_colours.c', 'editor.c', 'entry.c', 'drag.c', 'input.c', 'layout_build.c', 'layout.c',
    'draw/controls.c', 'draw/hint.c', 'draw/title_bar.c', 'paint.c', 'parse.c', 'parts.c',
    'values.c', 'named_values.c',
    dependencies: views_dep, kwargs: internal,
  ),
  dependencies: views_dep,
)

plugin_binaries += shared_module(
  'fbm-ui', 'lv2.c', 'x11/connection.c', 'x11/events.c', 'x11/image.c', 'x11/window.c',
  name_prefix: '',
  dependencies: [editor_dep, lv2_dep, x11_dep, xext_dep],
  gnu_symbol_visibility: 'hidden',
  # cairo and fontconfig keep caches for the whole process, so they must stay loaded.
  link_args: [
    '-Wl,-z,nodelete', '-Wl,--version-script=' + (meson.current_source_dir() / 'exports.map'),
  ],
  link_depends: 'exports.map',
  install: true,
  install_dir: lv2dir / 'fbm.lv2',
)
