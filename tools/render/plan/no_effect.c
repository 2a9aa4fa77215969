#include "render/plan/no_effect.h"

#include "render/cli/controls.h"
#include "render/plan/planner.h"

#include "ports/synth_routes.h"
#include "views/dimming.h"

enum {
  SWEEP_STEPS = 200,
  MAX_FILES = 50, // enough for an A~B to show its choices
};

static FbmScene scene_at(const FbmJob* job, double frame)
{
  FbmScene scene = {.plugin = job->controls.plugin};
  for (uint32_t i = 0; i < scene.plugin->port_count; ++i) {
    scene.values[i] = fbm_automation_at(&job->controls, i, frame);
  }
  return scene;
}

// A window does not dim the source of a route with no amount, since one chooses the source first.
static const FbmPort* missing_amount(const FbmScene* scene, uint32_t port)
{
  for (uint32_t i = 0; scene->plugin == &fbm_synth_plugin && i < FBM_MAX_ROUTES; ++i) {
    const uint32_t source = FBM_SYNTH_MOD1_SOURCE + i * FBM_PORTS_PER_ROUTE;
    const uint32_t amount = FBM_SYNTH_MOD1_AMOUNT + i * FBM_PORTS_PER_ROUTE;
    if (port == source && scene->values[source] != 0.0F && scene->values[amount] == 0.0F) {
      return &scene->plugin->ports[amount];
    }
  }
  return NULL;
}

// Returns what leaves the port with no effect at the file's end, or null if it ever has one.
static const FbmPort* cause_throughout(const FbmJob* job, uint32_t port)
{
  const uint32_t steps = fbm_automation_moves(&job->controls) ? SWEEP_STEPS : 1;
  const FbmPort* cause = NULL;
  for (uint32_t i = 0; i <= steps && (i == 0 || cause); ++i) {
    const FbmScene scene = scene_at(job, (double)job->total.frames * i / steps);
    cause = fbm_dimming_cause(&scene, port);
    cause = cause ? cause : missing_amount(&scene, port);
  }
  return cause;
}

static bool is_changed(const FbmJob* job, uint32_t port)
{
  return job->controls.sweeps[port].count || job->controls.values[port] != job->spec->values[port];
}

static void warn_if_no_effect(const FbmBatchSpec* spec, FbmJob* job, const FbmJob* layer,
                              uint32_t port)
{
  const FbmPort* cause = NULL;
  bool was_changed = false;
  for (uint32_t i = 0; i < spec->options->count && i < MAX_FILES; ++i) {
    cause = fbm_job_plan(job, spec, (FbmFileIndex){i, 0}) ? NULL : cause_throughout(layer, port);
    if (!cause) {
      return;
    }
    was_changed = was_changed || is_changed(layer, port);
  }
  if (was_changed) {
    const FbmPort* ports = layer->spec->plugin->ports;
    fbm_report("warning: %s has no effect while %s is %s", fbm_flag_phrase(ports[port].symbol).text,
               fbm_flag_phrase(cause->symbol).text,
               fbm_control_value(cause, layer->controls.values[cause - ports]).text);
  }
}

void fbm_no_effect_warn(const FbmBatchSpec* spec, FbmJob* job)
{
  bool follows_tempo = false;
  for (const FbmJob* layer = job; layer; layer = layer->next_layer) {
    const FbmPlugin* plugin = layer->spec->plugin;
    follows_tempo = follows_tempo || fbm_plugin_find_port(plugin, "sync") != FBM_NO_PORT ||
                    fbm_automation_max(&layer->controls, "lfo_sync") > 0.0;
    for (uint32_t i = 0; i < plugin->port_count && !spec->options->exact; ++i) {
      if (fbm_options_typed_control(layer->options, plugin->ports[i].symbol) &&
          strcmp(plugin->ports[i].symbol, "room_tone") != 0) {
        warn_if_no_effect(spec, job, layer, i);
      }
    }
  }
  if (fbm_options_typed_flag(spec->options, "tempo") && !follows_tempo) {
    fbm_report("warning: --tempo has no effect on %s%s", spec->plugin->name,
               spec->options->midi ? "; a MIDI file keeps its own" : "");
  }
}
