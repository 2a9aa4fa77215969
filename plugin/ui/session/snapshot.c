#include "ui/session/snapshot.h"

#include <math.h>

FbmSnapshot fbm_snapshot_empty(void)
{
  FbmSnapshot snapshot = {.model = NULL};
  for (size_t i = 0; i < FBM_MAX_PORTS; ++i) {
    snapshot.values[i] = NAN;
  }
  for (size_t i = 0; i < FBM_NUMBER_COUNT; ++i) {
    snapshot.numbers[i] = FBM_ABSENT;
  }
  return snapshot;
}

bool fbm_snapshot_is_empty(const FbmSnapshot* snapshot)
{
  bool empty = !snapshot->model;
  for (size_t i = 0; i < FBM_MAX_PORTS; ++i) {
    empty = empty && isnan(snapshot->values[i]);
  }
  for (size_t i = 0; i < FBM_NUMBER_COUNT; ++i) {
    empty = empty && snapshot->numbers[i] == FBM_ABSENT;
  }
  return empty;
}

FbmSnapshot fbm_snapshot_difference(const FbmSnapshot* snapshot, const FbmSnapshot* other)
{
  FbmSnapshot parts = {.model = snapshot->model == other->model ? NULL : snapshot->model};
  for (size_t i = 0; i < FBM_MAX_PORTS; ++i) {
    parts.values[i] = snapshot->values[i] == other->values[i] ? NAN : snapshot->values[i];
  }
  for (size_t i = 0; i < FBM_NUMBER_COUNT; ++i) {
    parts.numbers[i] =
        snapshot->numbers[i] == other->numbers[i] ? FBM_ABSENT : snapshot->numbers[i];
  }
  return parts;
}

bool fbm_port_is_setting(const FbmPort* port)
{
  return port->kind == FBM_CONTROL_IN && !(port->flags & FBM_TRIGGER) &&
         !((port->flags & FBM_TOGGLE) && fbm_symbol_is_among(port->symbol, "enabled learn"));
}
