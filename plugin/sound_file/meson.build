sound_file_sources = files(
  'bytes.c', 'chunks.c', 'decoder.c', 'mpeg.c', 'ogg.c', 'parts.c', 'sound_file.c',
)
sndfile_dep = dependency('sndfile', include_type: 'system')

sound_file_dep = declare_dependency(
  link_with: static_library(
    'fbm-sound-file', sound_file_sources,
    include_directories: plugin_include, dependencies: sndfile_dep, kwargs: internal,
  ),
  include_directories: plugin_include,
  dependencies: sndfile_dep,
)
