host_uses = declare_dependency(
  include_directories: include_directories('..'),
  dependencies: [lilv_dep, lv2_dep, m_dep, ports_dep],
)

host_dep = declare_dependency(
  link_with: static_library(
    'fbm-host', 'events.c', 'instance.c', 'messages.c', 'presets.c', 'state.c', 'stored.c',
    'world.c',
    dependencies: host_uses,
  ),
  dependencies: host_uses,
)

window_host_dep = declare_dependency(
  link_with: static_library(
    'fbm-window-host', 'screen.c', 'window.c', dependencies: host_dep, build_by_default: false,
  ),
  dependencies: [host_dep, dependency('dl')],
)
