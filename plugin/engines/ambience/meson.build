plugin_ids += ['ambience', 'ambience-surround']
engine_sources += files('ambience.c', 'learner.c', 'model_store.c', 'transition.c')

engine_sources += custom_target(
  'first-model',
  input: meson.project_source_root() / 'presets/ambience/steady-rain.model',
  output: 'first_model.c',
  command: [find_program('embed-model'), '@INPUT@'],
  capture: true,
)
