if not ui_built
  subdir_done()
endif

desk_dep = declare_dependency(
  link_with: static_library('fbm-test-desk', 'desk.c', dependencies: [support_dep, editor_dep]),
  dependencies: [support_dep, editor_dep],
)

executable('portrait', 'portrait.c', dependencies: desk_dep)
