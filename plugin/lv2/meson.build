plugin_binaries = [
  shared_module(
    'fbm',
    'atoms.c', 'control_ports.c', 'display.c', 'events.c', 'lazy_sndfile.c', 'messages.c',
    'midi_out.c', 'plugin.c', 'position.c', 'state.c', 'urids.c', 'worker.c',
    name_prefix: '',
    dependencies: [core_dep, figures_dep, lv2_dep, dependency('dl')],
    gnu_symbol_visibility: 'hidden',
    # Binding now keeps the dynamic linker, which takes a lock, out of the first run().
    link_args: cc.get_supported_link_arguments('-Wl,-z,now', '-Wl,--exclude-libs,ALL'),
    install: true,
    install_dir: lv2dir / 'fbm.lv2',
  ),
]
