#include "render/plot/plot.h"

#include "render/base/spelling.h"
#include "render/files/output.h"
#include "render/plot/comparison.h"
#include "render/plot/page.h"
#include "render/plot/panels.h"

#include <cairo-svg.h>

#include <errno.h>
#include <stdlib.h>

#define PIXELS_PER_POINT 1.5

struct FbmPlot {
  FbmOutput output;
  FbmByteWriter writer;
  FbmPlotData data;
  FbmRecordingPlot recording;
};

FbmStatus fbm_plot_check_name(const char* path)
{
  return fbm_ends_in(path, ".png") || fbm_ends_in(path, ".svg")
             ? FBM_DONE
             : FBM_REFUSE("--plot: '%s' must end in .png or .svg", path);
}

FbmStatus fbm_plot_open(FbmPlot** plot, const FbmJob* job)
{
  FbmPlot* opened = fbm_allocate(sizeof(FbmPlot));
  FbmStatus status = opened ? FBM_DONE : FBM_FAILED;
  if (!status && fbm_plot_compares(job)) {
    status = fbm_recording_plot_gather(&opened->recording, job);
    opened->data.other = &opened->recording.data;
    opened->recording.data.other = &opened->data;
  }
  status = status ? status : fbm_output_open(&opened->output, job->plot_path);
  if (status) {
    free(opened);
    return status;
  }
  opened->writer = fbm_output_writer(&opened->output);
  fbm_plot_data_begin(&opened->data, job);
  *plot = opened;
  return FBM_DONE;
}

void fbm_plot_add(FbmPlot* plot, const FbmBlock* block)
{
  fbm_plot_data_add(&plot->data, block);
}

static cairo_status_t write_bytes(void* writer, const unsigned char* bytes, unsigned size)
{
  fbm_byte_writer_write(writer, bytes, size);
  return CAIRO_STATUS_SUCCESS;
}

static bool draw(FbmPlot* plot)
{
  const FbmBox page = fbm_page_box(plot->data.job);
  const bool is_png = fbm_ends_in(plot->data.job->plot_path, ".png");
  const double scale = is_png ? PIXELS_PER_POINT : 1.0;
  cairo_surface_t* surface =
      is_png ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(scale * page.width),
                                          (int)(scale * page.height))
             : cairo_svg_surface_create_for_stream(write_bytes, &plot->writer, page.width,
                                                   page.height);
  cairo_t* cr = cairo_create(surface);
  cairo_scale(cr, scale, scale);
  bool is_drawn = fbm_page_draw(cr, &plot->data) && !cairo_status(cr);
  cairo_destroy(cr);
  if (is_drawn && is_png) {
    is_drawn = !cairo_surface_write_to_png_stream(surface, write_bytes, &plot->writer);
  }
  cairo_surface_finish(surface);
  is_drawn = is_drawn && !cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  return is_drawn;
}

FbmStatus fbm_plot_close(FbmPlot* plot, FbmStatus status)
{
  const FbmJob* job = plot->data.job;
  if (status || plot->data.frames_seen < job->format.frames) {
    fbm_output_discard(&plot->output);
  } else {
    const bool is_drawn = draw(plot);
    status = fbm_output_close(&plot->output, is_drawn ? plot->writer.error : ENOMEM);
    const FbmWord finding = fbm_panel_finding(&plot->data);
    if (!status && *finding.text && !job->options->is_quiet) {
      fbm_report("'%s': %s", job->plot_path, finding.text);
    }
  }
  free(plot);
  return status;
}
