# The Ambience's presets apply to its surround version too.
