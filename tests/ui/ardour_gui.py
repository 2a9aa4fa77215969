"""Ardour's own GUI, on the tests' screen."""
import re
from pathlib import Path

import numpy as np
import pytest

PICTURE_GROUND = 0x0B0D13

# Starts the dummy back end, and offers no scan for VST plugins.
CONFIG = """<Ardour>
  <Config>
    <Option name="hide-dummy-backend" value="0"/>
    <Option name="try-autostart-engine" value="1"/>
    <Option name="discover-plugins-on-start" value="0"/>
    <Option name="plugin-cache-version" value="7002"/>
  </Config>
  <Extra><AudioMIDISetup><EngineStates>
    <State backend="None (Dummy)" driver="Normal Speed" device="Silence" input-device=""
      output-device="" sample-rate="48000" buffer-size="1024" n-periods="0" input-latency="0"
      output-latency="0" input-channels="2" output-channels="2" active="1" use-buffered-io="0"
      midi-option="1 in, 1 out, Silence" lru="1"/>
  </EngineStates></AudioMIDISetup></Extra>
</Ardour>
"""


class Ardour:
    """Ardour's GUI on a session of one track, with its mixer in sight."""

    def __init__(self, screen, lua):
        self.screen = screen
        self.is_closed = False
        script = screen.folder / "session.lua"
        script.write_text(
            f"WORK, RATE, SECONDS = [[{screen.folder}]], 48000, 1\n"
            f"dofile([[{Path(__file__).parent.parent / 'hosts/ardour.lua'}]])\n"
            f"run {{function() {lua}\n"
            "Session:save_state('', false, false, false, false, false) end}")
        made = screen.run("ardour7-lua", script)
        assert b"FINISHED" in made, made
        config = screen.folder / "config/ardour7"
        (config / ".a7").touch()  # not the first run
        (config / "config").write_text(CONFIG)
        (config / "instant.xml").write_text(
            '<instant><no-memory-warning/><Main x="0" y="0" w="1400" h="1100"/></instant>')
        self.session = screen.folder / "session/test.ardour"
        self.process = screen.start("ardour.log", "ardour", "--no-announcements", "--no-splash",
                                    self.session)
        self.main = screen.wait(lambda: screen.xdotool(
            "search", "--onlyvisible", "--name", "test - Ardour").strip(), 120)

    def close(self):
        """Fails if Ardour has crashed. It is killed, since it would ask whether to save."""
        if not self.is_closed:
            assert self.process.poll() is None
            self.process.kill()
            self.process.wait()
            self.is_closed = True

    def press(self, key):
        self.screen.xdotool("mousemove", "--window", self.main, 700, 10, "windowfocus", self.main,
                            "key", key)

    def thumbnail(self):
        """Its top left corner, or None."""
        corners = np.argwhere(self.screen.pixels(self.main)[:, :800] == PICTURE_GROUND)[:1].tolist()
        return corners[0] if corners else None

    def open_window(self, embedded, plugin):
        """Ardour drops keys until it has loaded, and then its strips take a moment to settle."""
        def try_to_open():
            corner = self.thumbnail()
            if not corner:
                self.press("alt+m")
                return self.screen.appears(self.thumbnail, 3) and None
            self.screen.xdotool("mousemove", "--window", self.main, corner[1] + 40, corner[0] + 20,
                                "click", "--repeat", 2, "--delay", 60, 1)
            return self.screen.appears(lambda: self.screen.xdotool(
                "search", "--maxdepth", 1, "--onlyvisible", "--name", "fBm ").strip(), 8)
        self.screen.xdotool("windowmove", self.screen.wait(try_to_open, 90), 900, 100,
                            "mousemove", 0, 1150)
        return embedded(plugin)

    def saved_ports(self):
        """Asks for a save, and returns the last one's control values by symbol."""
        self.press("ctrl+s")
        ports = re.findall(r'<Port symbol="(\w+)" value="(\S+)"', self.session.read_text())
        return {symbol: float(value) for symbol, value in ports}

    def wait_for_ports(self, **values):
        self.screen.wait(lambda: pytest.approx(values, abs=1e-5) == {
            symbol: value for symbol, value in self.saved_ports().items() if symbol in values})
