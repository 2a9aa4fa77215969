foreach name : [
  'blocks', 'controls', 'events', 'hosting', 'learning', 'learning_threads', 'messages', 'paths',
  'presets', 'state', 'threads', 'versions',
]
  test_programs += 'conformance' / name
endforeach

# A sanitizer replaces the allocator itself, and an emulator has no seccomp.
if get_option('b_sanitize') == 'none' and not meson.is_cross_build()
  test_programs += 'conformance/realtime'
endif

comma_locale = custom_target(
  'comma-locale',
  output: 'de_DE',
  command: [find_program('localedef'), '-i', 'de_DE', '-f', 'ISO-8859-1', '@OUTPUT@'],
  build_by_default: true,
)
