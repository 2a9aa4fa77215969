#include "render/plot/page.h"

#include "render/base/text.h"
#include "render/plot/comparison.h"
#include "render/plot/panels.h"
#include "render/presets/preset.h"

#include "views/axes.h"

#include <stdio.h>
#include <string.h>

#define WIDTH 1100.0
#define MARGIN 14.0
#define TITLE_HEIGHT 50.0
#define PICTURE_HEIGHT 290.0
#define WAVE_HEIGHT 310.0
#define SPECTRA_HEIGHT 340.0
#define PATH_HEIGHT 480.0
#define LABEL_HEIGHT 24.0

static bool has_picture(const FbmJob* job)
{
  return fbm_batch_spec_is_for(job->spec, "synth") && !job->next_layer;
}

static bool has_path(const FbmJob* job)
{
  return fbm_batch_spec_makes_lanes(job->spec) && job->format.channels > 1;
}

static double wave_height(const FbmJob* job)
{
  return WAVE_HEIGHT * (job->format.channels > 4 ? 2.0 : job->format.channels > 2 ? 1.3 : 1.0);
}

static double last_height(const FbmJob* job)
{
  return has_path(job)            ? PATH_HEIGHT
         : fbm_plot_compares(job) ? LABEL_HEIGHT + 2.0 * SPECTRA_HEIGHT
                                  : SPECTRA_HEIGHT;
}

FbmBox fbm_page_box(const FbmJob* job)
{
  return (FbmBox){0.0, 0.0, WIDTH,
                  2.0 * MARGIN + TITLE_HEIGHT + (has_picture(job) ? PICTURE_HEIGHT : 0.0) +
                      wave_height(job) + last_height(job)};
}

static FbmWord name_scene(const FbmJob* job)
{
  FbmWord names = {""};
  uint32_t number = 0;
  for (const FbmBatchSpec* layer = job->spec; layer; layer = layer->next_layer) {
    const size_t used = strlen(names.text);
    if (++number == job->index.stem || !job->index.stem) {
      snprintf(names.text + used, sizeof(names.text) - used, "%s%.64s", used ? " + " : ": ",
               fbm_layer_name(layer).text);
    }
  }
  const bool fits = strlen(names.text) < 64 && fbm_is_utf8(names.text);
  FbmWord name;
  snprintf(name.text, sizeof(name.text), "%s%.64s", job->index.stem ? "A stem" : "A scene",
           fits ? names.text : "");
  return name;
}

static FbmWord name_sound(const FbmJob* job)
{
  if (job->next_layer) {
    return name_scene(job);
  }
  const FbmOptions* options = job->options;
  const char* preset = options->preset;
  const bool shows_preset =
      preset && !fbm_preset_is_file(preset) && strlen(preset) < 64 && fbm_is_utf8(preset);
  FbmWord name;
  snprintf(name.text, sizeof(name.text), "%s%s%s",
           options->exact == FBM_EXACT_FBM   ? "Fractional Brownian motion"
           : options->exact == FBM_EXACT_FGN ? "Fractional Gaussian noise"
           : options->exact                  ? "Periodic noise"
                                             : job->spec->plugin->name,
           shows_preset ? ": " : "", shows_preset ? preset : "");
  return name;
}

static FbmWord list_settings(const FbmJob* job)
{
  static const char* const names[][2] = {
      {"hurst", "H"}, {"lacunarity", "lacunarity"}, {"octaves", "octaves"}};
  FbmWord list = {""};
  size_t used = 0;
  const bool is_one_fractal = !job->next_layer && !job->spec->plugin->has_model;
  const size_t count = job->options->exact ? 1 : 3; // --exact has only H
  for (size_t i = 0; is_one_fractal && i < count; ++i) {
    const bool sweeps = fbm_automation_sweeps(&job->controls, names[i][0]);
    const double value = fbm_automation_max(&job->controls, names[i][0]);
    used += (size_t)snprintf(
        list.text + used, sizeof(list.text) - used, "%s %.12s   ", names[i][1],
        sweeps ? "swept" : fbm_label_number(value, value == round(value) ? 0 : 2, NULL).text);
  }
  snprintf(list.text + used, sizeof(list.text) - used, "seed %u   %u Hz", job->format.seed,
           job->format.rate_hz);
  return list;
}

static void draw_title(cairo_t* cr, FbmBox box, const FbmPlotData* data)
{
  FbmBox line = {box.x + FBM_AXIS_LEFT, box.y, box.width - FBM_AXIS_LEFT, 28.0};
  fbm_draw_text(cr, line, name_sound(data->job).text,
                (FbmTextStyle){18.0, FBM_COLOUR_BRIGHT, FBM_ALIGN_LEFT, true});
  FbmTextStyle style = {12.0, FBM_COLOUR_TEXT, FBM_ALIGN_RIGHT, false};
  fbm_draw_text(cr, line, list_settings(data->job).text, style);
  line.y += 24.0;
  style.align = FBM_ALIGN_LEFT;
  fbm_draw_text(cr, line, fbm_panel_finding(data).text, style);
}

// The window's own picture, of the settings that the sound begins with.
static bool draw_picture(cairo_t* cr, FbmBox box, const FbmJob* job)
{
  FbmScene scene;
  fbm_scene_init(&scene, job->spec->plugin);
  for (uint32_t i = 0; i < scene.plugin->port_count; ++i) {
    fbm_scene_set(&scene, i, fbm_automation_at(&job->controls, i, (double)job->start.frames));
  }
  const FbmBox background = {box.x + FBM_AXIS_LEFT, box.y + 10.0, box.width - FBM_AXIS_LEFT,
                             box.height - 10.0};
  fbm_draw_box(cr, background, 0.0, FBM_COLOUR_SCREEN);
  return fbm_draw_picture(cr, background, &scene);
}

static FbmBox take_row(FbmBox* room, double height)
{
  room->y += height;
  return (FbmBox){room->x, room->y - height, room->width, height};
}

static bool draw_column(cairo_t* cr, FbmBox room, const FbmPlotData* data, const char* label,
                        double height)
{
  FbmBox line = take_row(&room, LABEL_HEIGHT);
  line.x += FBM_AXIS_LEFT;
  fbm_draw_text(cr, line, label, (FbmTextStyle){14.0, FBM_COLOUR_BRIGHT, FBM_ALIGN_LEFT, true});
  fbm_panel_waveform(cr, take_row(&room, height), data);
  return fbm_panel_spectrogram(cr, take_row(&room, SPECTRA_HEIGHT), data);
}

static bool draw_comparison(cairo_t* cr, FbmBox room, const FbmPlotData* data)
{
  const double height = wave_height(data->job);
  FbmBox left = take_row(&room, LABEL_HEIGHT + height + SPECTRA_HEIGHT);
  left.width = (left.width - MARGIN) / 2.0;
  const FbmBox right = {fbm_box_right(left) + MARGIN, left.y, left.width, left.height};
  fbm_panel_spectrum(cr, take_row(&room, SPECTRA_HEIGHT), data);
  return draw_column(cr, left, data->other, "The recording", height) &&
         draw_column(cr, right, data, "The result", height);
}

bool fbm_page_draw(cairo_t* cr, FbmPlotData* data)
{
  const FbmJob* job = data->job;
  fbm_draw_box(cr, fbm_page_box(job), 0.0, FBM_COLOUR_WINDOW);
  FbmBox room = {MARGIN / 2.0, MARGIN, WIDTH - 2.5 * MARGIN, 0.0};
  draw_title(cr, take_row(&room, TITLE_HEIGHT), data);
  if (data->other) {
    return draw_comparison(cr, room, data);
  }
  if (has_picture(job) && !draw_picture(cr, take_row(&room, PICTURE_HEIGHT), job)) {
    return false;
  }
  fbm_panel_waveform(cr, take_row(&room, wave_height(job)), data);
  FbmBox left = take_row(&room, last_height(job));
  const bool is_shared = has_path(job) || !fbm_batch_spec_makes_lanes(job->spec);
  left.width = is_shared ? (left.width - MARGIN) / 2.0 : left.width;
  const FbmBox right = {fbm_box_right(left) + MARGIN, left.y, left.width, left.height};
  fbm_panel_spectrum(cr, left, data);
  if (has_path(job)) {
    fbm_panel_path(cr, right, data);
  }
  return fbm_batch_spec_makes_lanes(job->spec) || fbm_panel_spectrogram(cr, right, data);
}
