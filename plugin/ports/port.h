// How a plugin and its ports are described. The tables are the .def files beside this one.
#ifndef FBM_PORTS_PORT_H
#define FBM_PORTS_PORT_H

#include <stdbool.h>
#include <stdint.h>

#define FBM_URI_PREFIX "urn:fbm-lv2:"
#define FBM_WINDOW_URI FBM_URI_PREFIX "window"

enum {
  FBM_MAX_PORTS = 128,
  FBM_MAX_INPUTS = 4, // audio and CV; the build fails for a plugin that has more
  FBM_MAX_OUTPUTS = 8,
  FBM_MAX_SEED = 999999,
  FBM_NO_PORT = -1,
  FBM_SOUND_VERSION = 2, // the newest; stored settings keep the version that they were made with
};

/// The sample rates that the plugins accept.
#define FBM_LOWEST_RATE_HZ 4000.0
#define FBM_HIGHEST_RATE_HZ 768000.0

/// How long a control takes to reach a new value. Longer than a host's usual step of automation
/// (1024 frames), so that the steps join into a line.
#define FBM_GLIDE_SECONDS 0.03

typedef enum {
  FBM_CONTROL_IN, // the kind of a port that names none
  FBM_CONTROL_OUT,
  FBM_AUDIO_IN,
  FBM_AUDIO_OUT,
  FBM_CV_IN,
  FBM_CV_OUT,
  FBM_TIME_IN,
  FBM_MIDI_IN,
  FBM_MIDI_OUT,
  FBM_NOTIFY_OUT,
  FBM_FREEWHEEL_IN, // a control that the host sets, and the user never
} FbmPortKind;

typedef enum {
  FBM_UNITLESS,
  FBM_HZ,
  FBM_DB,
  FBM_SECONDS,
  FBM_MILLISECONDS,
  FBM_CENTS,
  FBM_SEMITONES,
  FBM_OCTAVES,
  FBM_BEATS,
  FBM_FRAMES,
} FbmUnit;

typedef enum {
  FBM_OPTIONAL = 1U << 0U,      // may be left unconnected
  FBM_LOGARITHMIC = 1U << 1U,   // shown, glided and swept by ratios
  FBM_INTEGER = 1U << 2U,       // whole numbers only
  FBM_TOGGLE = 1U << 3U,        // 0 or 1
  FBM_TRIGGER = 1U << 4U,       // a toggle that acts when it rises
  FBM_NO_GLIDE = 1U << 5U,      // continuous, but takes a new value at once
  FBM_NOT_IN_PRESETS = 1U << 6U // factory presets leave it as it is
} FbmPortFlag;

/// One value of an enumeration. A list of them ends with a null label.
typedef struct {
  float value;
  const char* label;
} FbmChoice;

#define FBM_CHOICES(...) ((const FbmChoice[]){__VA_ARGS__, {0, 0}})

typedef struct {
  const char* symbol;
  const char* name;
  const char* group; // the heading that it stands under
  const char* comment;
  const char* designation;  // a Turtle name such as "lv2:enabled", or null
  const FbmChoice* choices; // null unless it is an enumeration
  FbmPortKind kind;
  FbmUnit unit;
  uint32_t flags; // of FbmPortFlag
  float min;
  float max;
  float initial;
} FbmPort;

typedef struct {
  const char* id; // ends the URI, and names the plugin to fbm-render
  const char* uri;
  const char* name;
  const char* lv2_class;
  const char* comment;
  const FbmPort* ports; // by index
  uint32_t port_count;
  uint32_t first_release_ports; // how many it had in release 0.2.0; 0 if it came later
  bool has_model;               // its state holds a model, and its engine has the hooks for one
  bool learns;                  // it learns a model from a recording, and its engine has a learner
} FbmPlugin;

/// The length of a table of ports. It does not compile for a table that is too long.
#define FBM_CHECKED_PORT_COUNT(ports)                                                              \
  (sizeof(ports) / sizeof(FbmPort) +                                                               \
   0 * sizeof(struct {                                                                             \
     _Static_assert(sizeof(ports) / sizeof(FbmPort) <= FBM_MAX_PORTS, "too many ports");           \
     char unused;                                                                                  \
   }))

/// Returns the index of the port with this symbol, or FBM_NO_PORT.
int32_t fbm_plugin_find_port(const FbmPlugin* plugin, const char* symbol);

/// Returns the index of the atom input that takes the transport and a window's messages.
int32_t fbm_plugin_control_input(const FbmPlugin* plugin);

/// Returns the index of the atom output that answers a window.
int32_t fbm_plugin_notify_output(const FbmPlugin* plugin);

/// Whether the control moves through the values between two settings.
bool fbm_port_is_continuous(const FbmPort* port);

/// Returns the legal value nearest to `value`, or `last_good` for NaN.
float fbm_port_clean(const FbmPort* port, float value, float last_good);

/// Returns the choice nearest to `value`. The port must be an enumeration.
const FbmChoice* fbm_port_nearest_choice(const FbmPort* port, float value);

/// Returns the unit as people write it, such as "Hz"; "" for none.
const char* fbm_unit_symbol(FbmUnit unit);

#endif
