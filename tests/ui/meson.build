test_programs += ['ui/strip']
if not ui_built
  subdir_done()
endif

desk_dep = declare_dependency(
  link_whole: static_library(
    'fbm-test-desk', 'desk.c', 'leaks.c', dependencies: [support_dep, editor_dep],
  ),
  dependencies: [support_dep, editor_dep],
)

executable('portrait', 'portrait.c', dependencies: desk_dep)

foreach name : ['controls', 'editing', 'pictures', 'window']
  test(
    'ui-' + name,
    executable(
      'ui-' + name, name + '.c',
      dependencies: [desk_dep, window_host_dep, x11_dep], export_dynamic: true,
    ),
    suite: 'ui',
    depends: [staged_bundles, comma_locale],
    timeout: 600,
  )
endforeach
