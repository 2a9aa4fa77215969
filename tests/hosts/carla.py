"""As much of Carla's host API (CarlaHost.h) as the recipes need."""
import ctypes
import time
from ctypes import POINTER, c_bool, c_char_p, c_float, c_int, c_int64, c_uint, c_void_p

# From CarlaBackend.h.
PROCESS_MODES = {"rack": 2, "patchbay": 3}
OPTION_PROCESS_MODE, OPTION_TRANSPORT_MODE, OPTION_OSC, OPTION_PLUGIN_PATH = 1, 2, 15, 19
TRANSPORT_INTERNAL, BINARY_POSIX64, INTERNAL, LV2, USUAL_OPTIONS = 1, 2, 1, 4, 0x10000
CLIENT_ADDED, PORT_ADDED = 20, 24
AS_CV_PORT = 130

Listener = ctypes.CFUNCTYPE(None, c_void_p, c_int, c_uint, c_int, c_int, c_int, c_float, c_char_p)


class Carla:
    """A running engine, as a client of the JACK server that the environment names."""

    def __init__(self, library, mode, lv2_path):
        self.library = ctypes.CDLL(str(library))
        self.library.carla_standalone_host_init.restype = c_void_p
        self.host = c_void_p(self.library.carla_standalone_host_init())
        self.mode, self.clients, self.ports = mode, {}, {}
        self.listener = Listener(self.listen)
        self.call("set_engine_callback", self.listener, None)
        self.call("set_engine_option", OPTION_PROCESS_MODE, PROCESS_MODES[mode], b"")
        self.call("set_engine_option", OPTION_TRANSPORT_MODE, TRANSPORT_INTERNAL, b"")
        self.call("set_engine_option", OPTION_OSC, 0, b"")
        self.call("set_engine_option", OPTION_PLUGIN_PATH, LV2, lv2_path.encode())
        self.must("engine_init", b"JACK", b"fbm-test")

    def call(self, name, *arguments, returns=None):
        function = getattr(self.library, "carla_" + name)
        function.restype = returns
        return function(self.host, *(c_float(x) if isinstance(x, float) else x for x in arguments))

    def must(self, name, *arguments):
        assert self.call(name, *arguments, returns=c_bool), \
            self.call("get_last_error", returns=c_char_p)

    def listen(self, _data, event, client, port, _flags, _group, _value, name):
        if event == CLIENT_ADDED:
            self.clients[client] = name.decode()
        elif event == PORT_ADDED:
            self.ports[f"{self.clients[client]}:{name.decode()}"] = client, port

    def add(self, uri):
        """Takes the label of one of Carla's own plugins too. Returns the new plugin's number."""
        self.must("add_plugin", BINARY_POSIX64, LV2 if ":" in uri else INTERNAL, b"", b"",
                  uri.encode(), c_int64(0), None, USUAL_OPTIONS)
        plugin = self.call("get_current_plugin_count", returns=c_uint) - 1
        self.call("set_active", plugin, True)
        return plugin

    def parameter(self, plugin, name):
        for index in range(self.call("get_parameter_count", plugin, returns=c_uint)):
            info = self.call("get_parameter_info", plugin, index, returns=POINTER(c_char_p))
            if info[0].decode() == name:
                return plugin, index
        raise KeyError(name)

    def get(self, plugin, name):
        return self.call("get_current_parameter_value", *self.parameter(plugin, name),
                         returns=c_float)

    def set(self, plugin, values):
        for name, value in values.items():
            self.call("set_parameter_value", *self.parameter(plugin, name), float(value))

    def map(self, plugin, name, control):
        """Ties a parameter to a MIDI controller, or to AS_CV_PORT."""
        self.call("set_parameter_mapped_control_index", *self.parameter(plugin, name), control)

    def connect(self, source, target):
        """Joins two ports of the patchbay, each named as "plugin:port"."""
        def both_are_there():
            self.must("patchbay_refresh", False)
            return {source, target} <= set(self.ports)
        self.wait(both_are_there)
        self.must("patchbay_connect", False, *self.ports[source], *self.ports[target])
        self.run(0.5)  # another thread puts it into effect, and gives no sign

    def peak(self, plugin):
        return self.call("get_output_peak_value", plugin, True, returns=c_float)

    def run(self, seconds, read=lambda: None):
        """Lets the engine run, and returns what `read` gave every 10 ms."""
        readings = []
        for _ in range(round(100 * seconds)):
            self.call("engine_idle")
            time.sleep(0.01)
            readings.append(read())
        return readings

    def wait(self, condition):
        """Lets the engine run until the condition holds."""
        assert any(self.run(0.01, condition)[0] for _ in range(3000)), "waited in vain"
