bridge = files('fbm-bridge.lua')
install_data(bridge, install_dir: get_option('datadir') / 'fbm.lv2')

# Ardour looks for scripts in its own data folder and in the user's settings, and nowhere else.
if get_option('prefix') == '/usr'
  foreach version : ['7', '8', '9']
    install_data(bridge, install_dir: get_option('datadir') / 'ardour' + version / 'scripts')
  endforeach
else
  meson.add_install_script('install-bridge', bridge)
endif
