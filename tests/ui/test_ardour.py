"""The window and the inline display in Ardour's own GUI."""
import time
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
SESSION = """
run {function()
  local texture = insert(audio_track("noise"), "urn:fbm-lv2:texture")
  local list = API.plugin_automation(texture, parameter(texture, "Hurst"))
  list:add(Temporal.timepos_t(0), 0, false, false)
  list:add(Temporal.timepos_t(RATE), 0.5, false, false)
  local port = texture:to_insert():plugin(0):nth_parameter(parameter(texture, "Hurst"), false)
  texture:to_automatable():automation_control(
    Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port), false)
    :set_automation_state(ARDOUR.AutoState.Play)
  Session:save_state("", false, false, false, false, false)
end}
"""


@pytest.fixture
def ardour_window(screen):
    """Opens the session, and returns the main window's number."""
    script = screen.folder / "session.lua"
    script.write_text(f"WORK, RATE, SECONDS = [[{screen.folder}]], 48000, 1\n"
                      f"dofile([[{Path(__file__).parent.parent / 'hosts/ardour.lua'}]])" + SESSION)
    screen.environment["LV2_PATH"] += ":/usr/lib/lv2"
    made = screen.run("ardour7-lua", script)
    assert b"FINISHED" in made, made
    config = screen.folder / "config/ardour7"
    (config / ".a7").touch()  # not the first run
    (config / "config").write_text(CONFIG)
    (config / "instant.xml").write_text(
        '<instant><no-memory-warning/><Main x="0" y="0" w="1400" h="1100"/></instant>')
    ardour = screen.start("ardour.log", "ardour", "--no-announcements", "--no-splash",
                          screen.folder / "session/test.ardour")
    yield screen.wait(
        lambda: screen.xdotool("search", "--onlyvisible", "--name", "test - Ardour").strip(), 120)
    assert ardour.poll() is None
    ardour.kill()  # it would ask whether to save


def test_the_strip_shows_the_plugin_and_its_window_works(screen, ardour_window, embedded):
    def press(key):
        screen.xdotool("mousemove", "--window", ardour_window, 700, 10, "windowfocus",
                       ardour_window, "key", key)

    def ground():
        time.sleep(0.5)
        return np.argwhere(screen.pixels(ardour_window) == PICTURE_GROUND)[:1].tolist()

    def show_mixer():
        """Returns where the thumbnail comes to rest. Ardour drops keys until it has loaded."""
        if not ground():
            press("alt+m")
        places = [ground() for _ in range(4)]
        return places[-2] == places[-1] and places[-1]
    top, left = screen.wait(show_mixer, 60)[0]

    def treble_depth():
        """The pixels above the thumbnail's curve, at its right."""
        return np.sum(screen.pixels(ardour_window)[top:top + 60, left + 85] == PICTURE_GROUND)
    screen.xdotool("mousemove", "--window", ardour_window, left + 40, top + 20,
                   "click", "--repeat", 2, "--delay", 60, 1)
    window = embedded("texture")
    screen.xdotool("search", "--maxdepth", 1, "--onlyvisible", "--name", "fBm Texture",
                   "windowmove", 900, 300, "mousemove", 0, 1150)

    screen.wait(lambda: 27 <= treble_depth() <= 34)  # pink is 46 dB down there, of 90
    window.wait_for_change("picture", lambda: press("space"))  # plays the automation
    screen.wait(lambda: treble_depth() >= 40)
    window.wait_for_change("seed", lambda: window.click("reseed"))

    def saved_level():
        press("ctrl+s")
        return 'symbol="level" value="-33"' in (screen.folder / "session/test.ardour").read_text()
    window.type("level", "-33 dB")
    screen.wait(saved_level)
