test_programs += ['ui/inline_display']
if not ui_built
  subdir_done()
endif

fake_editor_uses = [support_dep, editor_dep, window_host_dep]
fake_editor_dep = declare_dependency(
  link_whole: static_library(
    'fbm-fake-editor', 'fake_editor.c', 'fake_home.c', 'leaks.c',
    dependencies: fake_editor_uses,
  ),
  dependencies: fake_editor_uses,
)

executable('screenshot', 'screenshot.c', dependencies: fake_editor_dep)

foreach name : [
  'ambience', 'controls', 'editing', 'history', 'keyboard', 'pictures', 'presets', 'synth_pages',
  'window',
]
  test(
    'ui-' + name,
    executable(
      'ui-' + name, name + '.c',
      dependencies: [fake_editor_dep, x11_dep], export_dynamic: true,
    ),
    suite: 'ui',
    depends: [staged_bundles, comma_locale],
    timeout: 600,
  )
endforeach
