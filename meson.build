project(
  'fbm.lv2', 'c',
  version: '0.4.0',
  license: 'ISC',
  meson_version: '>= 0.63',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'],
)

cc = meson.get_compiler('c')

# Hosts search lib64/lv2 where the system has its libraries in lib64, and lib/lv2 everywhere else,
# also on Debian, whose libraries are in a folder below lib.
lv2dir = get_option('lv2dir')
if lv2dir == ''
  lv2dir = get_option('libdir').endswith('lib64') ? get_option('libdir') / 'lv2' : 'lib/lv2'
endif
lv2dir = get_option('prefix') / lv2dir

foreach native : [false, true]
  compiler = meson.get_compiler('c', native: native)
  # GCC warns of arithmetic that turns double by accident; clang, of every harmless widening too.
  promotion = compiler.get_id() == 'gcc' ? ['-Wdouble-promotion'] : []
  add_project_arguments(
    promotion,
    compiler.get_supported_arguments(
      '-Wcast-qual', '-Wconversion', '-Wformat=2', '-Wmissing-prototypes',
      '-Wshadow', '-Wstrict-prototypes', '-Wundef', '-Wvla', '-Wwrite-strings',
      # Fuse multiplies and adds only where the source says, so that compilers agree in each bit.
      '-ffp-contract=off',
      '-fno-math-errno',
      # Vectorise plain loops at -O2 too, as distributions build.
      '-ftree-vectorize',
    ),
    '-D_XOPEN_SOURCE=700',
    '-DFBM_VERSION="@0@"'.format(meson.project_version()),
    language: 'c',
    native: native,
  )
endforeach

m_dep = cc.find_library('m', required: false)
lv2_dep = dependency('lv2', version: '>= 1.18')
lilv_dep = dependency('lilv-0', version: '>= 0.24')

subdir('plugin')
subdir('presets')
subdir('ttl')

# Both bundles as they install, so that LV2_PATH=build/lv2 works in any host.
staged_bundles = custom_target(
  'lv2',
  input: [plugin_bundle, preset_bundle, plugin_binaries],
  output: 'lv2',
  command: [find_program('ttl/stage-bundles'), '@OUTPUT@', '@INPUT@'],
  build_by_default: true,
)

subdir('tools/ardour')
subdir('tools/host')
subdir('tools/render')

cmocka_dep = dependency('cmocka', required: get_option('tests'))
fftw_dep = dependency('fftw3', required: get_option('tests'))
if cmocka_dep.found() and fftw_dep.found()
  subdir('tests')
  subdir('tools/benchmark')
endif
