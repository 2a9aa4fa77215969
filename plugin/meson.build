plugin_include = include_directories('.')

# The folders below add to these lists.
plugin_ids = []
dsp_sources = []
engine_sources = []
engine_deps = []
kernel_sources = []

subdir('dsp')
subdir('engines')

# In C names and file names, a hyphen in an id is an underscore.
port_sources = files(
  'ports/catalog.c', 'ports/port.c', 'ports/state.c', 'ports/state_turtle.c', 'ports/user_preset.c',
)
each_name = []
each_name_and_id = []
foreach id : plugin_ids
  port_sources += files('ports' / id.underscorify() + '.c')
  each_name += 'X(@0@)'.format(id.underscorify())
  each_name_and_id += 'X(@0@, "@1@")'.format(id.underscorify(), id)
endforeach

plugin_list = configuration_data()
plugin_list.set('FBM_EACH_PLUGIN(X)', ' '.join(each_name))
plugin_list.set('FBM_EACH_PLUGIN_AND_ID(X)', ' '.join(each_name_and_id))
plugin_list.set('FBM_PLUGIN_COUNT', plugin_ids.length())
configure_file(output: 'plugin_list.h', configuration: plugin_list)

# These read controls into the settings that dsp takes.
settings_sources = files('ports/lane_settings.c', 'ports/synth_routes.c')

internal = {'gnu_symbol_visibility': 'hidden', 'pic': true}

ports_dep = declare_dependency(
  link_with: static_library(
    'fbm-ports', port_sources, settings_sources, dependencies: m_dep, kwargs: internal,
  ),
  include_directories: plugin_include,
  dependencies: m_dep,
)

# The kernels are written once, and compiled for each instruction set.
kernel_isas = {'plain': ['-DFBM_VEC_WIDTH=1']}
if host_machine.cpu_family() == 'x86_64'
  kernel_isas += {
    'sse2': ['-DFBM_VEC_WIDTH=4'],
    'avx2': ['-DFBM_VEC_WIDTH=8', '-mavx2', '-mfma'],
    'avx512': ['-DFBM_VEC_WIDTH=8', '-mavx512vl', '-mfma'],
  }
elif host_machine.cpu_family() == 'aarch64'
  kernel_isas += {'neon': ['-DFBM_VEC_WIDTH=4']}
endif
kernel_libraries = []
foreach isa, arguments : kernel_isas
  kernel_libraries += static_library(
    'fbm-kernels-' + isa, kernel_sources,
    c_args: ['-DFBM_ISA=' + isa] + arguments, kwargs: internal,
  )
endforeach

dsp_dep = declare_dependency(
  link_with: static_library(
    'fbm-dsp', dsp_sources,
    link_whole: kernel_libraries, dependencies: [m_dep, engine_deps], kwargs: internal,
  ),
  include_directories: plugin_include,
  dependencies: [m_dep, engine_deps],
)

subdir('learn')
subdir('sound_file')
subdir('core')
core_dep = declare_dependency(
  link_with: static_library(
    'fbm-core', core_sources, engine_sources,
    dependencies: [dsp_dep, ports_dep, learn_dep, core_uses], kwargs: internal,
  ),
  dependencies: [dsp_dep, ports_dep, learn_dep, core_uses],
)

subdir('views')
subdir('lv2')
subdir('ui')
