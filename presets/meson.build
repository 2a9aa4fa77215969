preset_sources = []
foreach id : plugin_ids
  subdir(id)
endforeach
