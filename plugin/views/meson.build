# What needs no graphics library, and so may go into the plugins' binary.
figures_dep = declare_dependency(
  link_with: static_library(
    'fbm-figures', 'ambience/model_view.c',
    'dimming.c', 'lanes/history.c', 'lanes/sketch.c',
    'raster.c', 'scene.c', 'spectrum/spectrum.c',
    'theme.c', 'thumbnail.c', 'wave/island.c', 'wave/wave.c',
    dependencies: [dsp_dep, ports_dep], kwargs: internal,
  ),
  dependencies: [dsp_dep, ports_dep],
)

cairo_dep = dependency('', required: false)
foreach feature : ['ui', 'plots']
  if not get_option(feature).disabled()
    cairo_dep = dependency('cairo', required: get_option(feature))
  endif
endforeach

# Not found unless the windows or the plots are built.
views_dep = cairo_dep
if cairo_dep.found()
  views_dep = declare_dependency(
    link_with: static_library(
      'fbm-views', 'ambience/event_marks.c', 'ambience/picture.c',
      'axes.c', 'draw.c', 'graphs/envelope.c', 'graphs/filter.c', 'graphs/graph.c',
      'graphs/sources.c', 'lanes/picture.c', 'modulation_range.c', 'picture.c',
      'spectrum/picture.c', 'text.c', 'wave/landscape.c', 'wave/picture.c',
      dependencies: [figures_dep, cairo_dep], kwargs: internal,
    ),
    dependencies: [figures_dep, cairo_dep],
  )
endif
