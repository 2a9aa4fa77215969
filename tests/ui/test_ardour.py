"""The window and the inline display in Ardour's own GUI."""
import re
from pathlib import Path

import numpy as np
import pytest

PICTURE_GROUND = 0x0B0D13

# Starts the dummy back end without asking.
CONFIG = """<Ardour>
  <Config>
    <Option name="hide-dummy-backend" value="0"/>
    <Option name="try-autostart-engine" value="1"/>
    <Option name="discover-plugins-on-start" value="0"/>
  </Config>
  <Extra><AudioMIDISetup><EngineStates>
    <State backend="None (Dummy)" driver="Normal Speed" device="Silence" input-device=""
      output-device="" sample-rate="48000" buffer-size="1024" n-periods="0" input-latency="0"
      output-latency="0" input-channels="2" output-channels="2" active="1" use-buffered-io="0"
      midi-option="1 in, 1 out, Silence" lru="1"/>
  </EngineStates></AudioMIDISetup></Extra>
</Ardour>
"""

# Texture, with H automated from pink to brown in the first second.
AUTOMATED_TEXTURE = """
  local texture = insert(audio_track("noise"), "urn:fbm-lv2:texture")
  local list = API.plugin_automation(texture, parameter(texture, "Hurst"))
  list:add(Temporal.timepos_t(0), 0, false, false)
  list:add(Temporal.timepos_t(RATE), 0.5, false, false)
  local port = texture:to_insert():plugin(0):nth_parameter(parameter(texture, "Hurst"), false)
  texture:to_automatable():automation_control(
    Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port), false)
    :set_automation_state(ARDOUR.AutoState.Play)
"""


class Ardour:
    """Ardour's GUI on a session of one track, with its mixer in sight."""

    def __init__(self, screen, lua):
        self.screen = screen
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

    def wait_for_ports(self, **values):
        """Saves the session until it holds these values."""
        def saved():
            self.press("ctrl+s")
            text = self.session.read_text()
            ports = dict(re.findall(r'<Port symbol="(\w+)" value="(\S+)"', text))
            return all(float(ports[symbol]) == pytest.approx(value, abs=1e-5)
                       for symbol, value in values.items())
        self.screen.wait(saved)


@pytest.fixture
def ardour(screen, few_bundles):
    started = []

    def start(lua):
        screen.environment["LV2_PATH"] += f":{few_bundles()}"
        started.append(Ardour(screen, lua))
        return started[0]
    yield start
    assert started[0].process.poll() is None
    started[0].process.kill()  # it would ask whether to save


def test_the_strip_the_window_presets_undo_and_a_b(screen, ardour, embedded):
    host = ardour(AUTOMATED_TEXTURE)
    window = host.open_window(embedded, "texture")

    def treble_depth():
        """The pixels above the thumbnail's curve, at its right."""
        top, left = host.thumbnail()
        return np.sum(screen.pixels(host.main)[top:top + 60, left + 85] == PICTURE_GROUND)
    screen.wait(lambda: 27 <= treble_depth() <= 34)  # pink is 46 dB down there, of 90
    nothing_to_undo = window.part("Undo")
    window.press("A")
    # The window has the keyboard, and passes the space bar on, which plays the automation.
    window.wait_for_change("picture", lambda: screen.xdotool("key", "space"))
    screen.wait(lambda: treble_depth() >= 40)
    assert np.array_equal(window.part("Undo"), nothing_to_undo)
    screen.xdotool("key", "space")

    window.wait_for_change("seed", lambda: window.click("reseed"))
    window.type("level", "-33 dB")
    host.wait_for_ports(level=-33, grains=0)
    window.press("B")
    window.press("Preset")
    screen.xdotool("type", "geiger\r")
    host.wait_for_ports(grains=1)
    window.press("A")
    host.wait_for_ports(level=-33, grains=0)
    window.press("A")
    screen.xdotool("key", "ctrl+z")
    host.wait_for_ports(level=-20)
    window.press("B")
    host.wait_for_ports(grains=1)
    assert "patch:Set" not in screen.log("ardour.log")  # which Ardour prints in its audio thread


def test_open_learns_through_ardours_dialog(screen, ardour, embedded, recording):
    host = ardour('insert(audio_track("room"), "urn:fbm-lv2:ambience")')
    window = host.open_window(embedded, "ambience")
    rain = window.part("picture")

    def choose():
        (screen.folder / "take.wav").write_bytes(recording.read_bytes())
        window.click("Open\u2026")
        dialog = screen.wait(lambda: screen.xdotool(
            "search", "--maxdepth", 1, "--onlyvisible", "--name", "Recording").strip())
        screen.wait(lambda: len(np.unique(screen.pixels(dialog))) > 50)
        top = screen.pixels(dialog)[:80]
        screen.xdotool("windowfocus", "--sync", dialog, "type", "~")
        screen.wait(lambda: not np.array_equal(screen.pixels(dialog)[:80], top))  # the path's field
        screen.xdotool("key", "ctrl+a", "type", "--delay", 60, "~/take.wav\r")
        screen.wait(lambda: not screen.xdotool("search", "--onlyvisible", "--name", "Recording"))
    window.wait_for_change("Undo", choose)
    learned = window.part("picture")
    assert not np.array_equal(learned, rain)
    window.click("Undo")
    screen.wait(lambda: np.array_equal(window.part("picture"), rain))
    window.wait_for_change("Undo", lambda: screen.xdotool("mousemove", 0, 1150))
    window.drop(recording.as_uri())
    screen.wait(lambda: np.array_equal(window.part("picture"), learned))
