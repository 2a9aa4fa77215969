// Turns the port tables and the presets' sources into the two bundles' Turtle.
#ifndef FBM_TTL_DESCRIBE_H
#define FBM_TTL_DESCRIBE_H

#include "ports/port.h"

#include <stdio.h>

/// Writes the manifest and every plugin's description into the folder `bundle`.
void fbm_describe_plugins(const char* bundle);

/// Writes the statements about a plugin's ports and their groups.
void fbm_describe_ports(FILE* file, const FbmPlugin* plugin);

/// Writes what the plugins share of the window, if it is built, and the inline display.
void fbm_describe_graphics(FILE* manifest);

/// Writes which of those two a plugin has.
void fbm_describe_plugin_graphics(FILE* file, const FbmPlugin* plugin);

/// Writes a manifest and the presets at `paths`, each .../PLUGIN/NAME.ttl, into `bundle`.
void fbm_describe_presets(const char* bundle, char* const* paths, int count);

/// Writes the manual's page of every plugin's ports.
void fbm_describe_reference(FILE* file);

#endif
