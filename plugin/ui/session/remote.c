#include "ui/session/remote.h"

#include "ports/state.h"

#include <math.h>

void fbm_remote_init(FbmRemote* remote, const FbmPlugin* plugin, FbmEditorHost host)
{
  *remote = (FbmRemote){.host = host,
                        .numbers = {[FBM_NUMBER_SEED] = FBM_ABSENT,
                                    [FBM_NUMBER_SOUND_VERSION] = FBM_ABSENT,
                                    [FBM_NUMBER_PRESET] = FBM_NO_PRESET},
                        .preset_in_plugin = FBM_NO_PRESET,
                        .replaced = fbm_snapshot_empty()};
  fbm_scene_init(&remote->scene, plugin);
}

void fbm_remote_hold(FbmRemote* remote, uint32_t port)
{
  remote->held[port] = true;
  remote->host.touch(remote->host.data, port, true);
}

void fbm_remote_release_all(FbmRemote* remote)
{
  for (uint32_t port = 0; port < remote->scene.plugin->port_count; ++port) {
    if (remote->held[port]) {
      remote->held[port] = false;
      remote->host.touch(remote->host.data, port, false);
    }
  }
}

static void write_gesture(FbmRemote* remote, uint32_t port, float value)
{
  const FbmEditorHost* host = &remote->host;
  fbm_scene_set(&remote->scene, port, value);
  if (!remote->held[port]) {
    host->touch(host->data, port, true);
  }
  host->write(host->data, port, value);
  if (!remote->held[port]) {
    host->touch(host->data, port, false);
  }
}

void fbm_remote_set(FbmRemote* remote, uint32_t port, float value)
{
  const float old = remote->scene.values[port];
  if (value == old) {
    return;
  }
  if (isnan(remote->replaced.values[port])) {
    remote->replaced.values[port] = old;
  }
  write_gesture(remote, port, value);
}

void fbm_remote_set_number(FbmRemote* remote, FbmStateNumber key, int32_t number)
{
  if (number == remote->numbers[key]) {
    return;
  }
  if (remote->replaced.numbers[key] == FBM_ABSENT) {
    remote->replaced.numbers[key] = remote->numbers[key];
  }
  remote->numbers[key] = number;
  if (key != FBM_NUMBER_PRESET) {
    remote->host.set_number(remote->host.data, key, number);
  }
}

void fbm_remote_receive_model(FbmRemote* remote, const FbmModelBytes* model, bool undoable)
{
  if (undoable && !remote->replaced.model) {
    remote->replaced.model = remote->scene.model;
  }
  remote->scene.model = model;
}

void fbm_remote_apply(FbmRemote* remote, const FbmSnapshot* snapshot)
{
  for (FbmStateNumber key = 0; key < FBM_NUMBER_COUNT; ++key) {
    if (snapshot->numbers[key] != FBM_ABSENT) {
      fbm_remote_set_number(remote, key, snapshot->numbers[key]);
    }
  }
  if (snapshot->model && snapshot->model != remote->scene.model) {
    fbm_remote_receive_model(remote, snapshot->model, true);
    remote->host.set_model(remote->host.data, snapshot->model);
  }
  for (uint32_t port = 0; port < remote->scene.plugin->port_count; ++port) {
    if (!isnan(snapshot->values[port])) {
      fbm_remote_set(remote, port, snapshot->values[port]);
    }
  }
}

FbmSnapshot fbm_remote_snapshot(const FbmRemote* remote)
{
  const FbmScene* scene = &remote->scene;
  FbmSnapshot snapshot = fbm_snapshot_empty();
  for (uint32_t port = 0; port < scene->plugin->port_count; ++port) {
    if (fbm_port_is_setting(&scene->plugin->ports[port])) {
      snapshot.values[port] = scene->values[port];
    }
  }
  for (FbmStateNumber key = 0; key < FBM_NUMBER_COUNT; ++key) {
    snapshot.numbers[key] = remote->numbers[key];
  }
  snapshot.model = scene->model;
  return snapshot;
}

// A preset that was only recognised is not sent until the user changes something, or else merely
// opening a window would mark the host's project as changed.
static void store_preset(FbmRemote* remote)
{
  if (remote->preset_in_plugin != remote->numbers[FBM_NUMBER_PRESET]) {
    remote->preset_in_plugin = remote->numbers[FBM_NUMBER_PRESET];
    remote->host.set_number(remote->host.data, FBM_NUMBER_PRESET, remote->preset_in_plugin);
  }
}

FbmSnapshot fbm_remote_take_undo_step(FbmRemote* remote)
{
  if (fbm_snapshot_is_empty(&remote->replaced)) {
    return remote->replaced;
  }
  const FbmSnapshot now = fbm_remote_snapshot(remote);
  FbmSnapshot step = fbm_snapshot_difference(&remote->replaced, &now);
  for (uint32_t port = 0; port < FBM_MAX_PORTS; ++port) {
    step.values[port] = isnan(now.values[port]) ? NAN : step.values[port]; // only settings
  }
  remote->replaced = fbm_snapshot_empty();
  store_preset(remote);
  return step;
}

void fbm_remote_reset_stale(FbmRemote* remote, const char* list)
{
  const FbmPlugin* plugin = remote->scene.plugin;
  for (uint32_t port = 0; port < plugin->port_count; ++port) {
    const FbmPort* spec = &plugin->ports[port];
    if (spec->kind == FBM_CONTROL_IN && !isnan(fbm_state_find_stale(list, spec->symbol))) {
      write_gesture(remote, port, spec->initial);
    }
  }
}
