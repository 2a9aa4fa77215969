install_data('fbm-bridge.lua', install_dir: get_option('datadir') / 'fbm.lv2')
