# It has the tool's own name, and so is built in another folder.
custom_target(
  'completion',
  output: 'fbm-render',
  command: [manual, 'completion'],
  capture: true,
  install: true,
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
