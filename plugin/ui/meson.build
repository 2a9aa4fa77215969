# 1.7 is the first Xlib that lets a program outlive a lost connection.
x11_dep = dependency('x11', version: '>= 1.7', required: get_option('ui'))
xext_dep = dependency('xext', required: get_option('ui'))
ui_built = x11_dep.found() and xext_dep.found() and views_dep.found()
if not ui_built
  subdir_done()
endif

editor_uses = [views_dep, lv2_dep, dependency('serd-0', include_type: 'system')]
editor_dep = declare_dependency(
  link_with: static_library(
    'fbm-editor',
    'actions.c', 'browser.c', 'drag.c', 'editor.c', 'entry.c', 'help.c', 'input.c', 'keyboard.c',
    'layout_bars.c', 'layout_build.c', 'layout_place.c', 'named_values.c', 'noise_colours.c',
    'pages.c', 'paint.c', 'parse.c', 'parts.c', 'pointer.c', 'preset_actions.c', 'signature.c',
    'text_field.c', 'utf8.c', 'values.c', 'widget_state.c',
    'draw/background.c', 'draw/browser.c', 'draw/common.c', 'draw/controls.c', 'draw/title_bar.c',
    'draw/toolbar.c',
    'presets/bundles.c', 'presets/filter.c', 'presets/library.c', 'presets/preset.c',
    'presets/triples.c',
    'session/history.c', 'session/model_pool.c', 'session/remote.c', 'session/snapshot.c',
    'lv2/link.c',
    dependencies: editor_uses, kwargs: internal,
  ),
  dependencies: editor_uses,
)

plugin_binaries += shared_module(
  'fbm-ui', 'lv2/entry.c', 'x11/connection.c', 'x11/drop.c', 'x11/events.c', 'x11/image.c',
  'x11/keys.c', 'x11/window.c',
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
