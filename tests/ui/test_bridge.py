"""The four steps of docs/hosts.md, with the mouse in Ardour's own GUI."""
import subprocess
from pathlib import Path

import numpy as np

SCRIPTS = Path(__file__).parents[2] / "tools/ardour"

# Places in Ardour 7.3's windows.
MIXER_TAB = 1379, 73
FREE_SLOT, SYNTH_SLOT, BRIDGE_SLOT = (341, 500), (350, 187), (350, 312)  # in the mixer
SEARCH, FIRST_MATCH, INSERT = (200, 420), (120, 55), (777, 629)  # in the plugin selector
LANE_1_LEARN, CUTOFF = (133, 98), (220, 212)


def install_for_a_user(screen):
    """Runs the part of `meson install` that finds the Ardours that the user has started."""
    for folder in "config/ardour7", "meson-logs":
        (screen.folder / folder).mkdir(parents=True)
    subprocess.run([SCRIPTS / "install-bridge", SCRIPTS / "fbm-bridge.lua"], check=True,
                   env={**screen.environment, "MESON_BUILD_ROOT": screen.folder,
                        "MESON_INSTALL_PREFIX": screen.folder / ".local"})


def test_jx10s_cutoff_moves_after_add_add_learn_touch(screen, few_bundles, ardour):
    def click(window, place, times=1):
        screen.xdotool("mousemove", "--window", window, *place,
                       "click", "--repeat", times, "--delay", 60, 1)

    def find(title):
        return screen.xdotool("search", "--maxdepth", 1, "--onlyvisible", "--name", title).strip()

    def open_from(slot, title, corner):
        """Ardour drops clicks until it has loaded."""
        def try_to_open():
            click(host.main, MIXER_TAB)
            click(host.main, slot, 2)
            return screen.appears(lambda: find(title), 10)
        window = screen.wait(try_to_open, 90)
        screen.wait(lambda: len(np.unique(screen.pixels(window))) > 50)
        screen.xdotool("windowmove", window, *corner, "windowfocus", "--sync", window)
        return window

    def caption():
        return screen.pixels(host.main)[322:372, 295:388]

    install_for_a_user(screen)
    few_bundles("mda.lv2")
    host = ardour('insert(midi_track("keys", {}), "http://drobilla.net/plugins/mda/JX10")')
    selector = open_from(FREE_SLOT, "Plugin Selector", (1450, 50))
    for name in "fBm Modulator", "fBm Bridge":
        click(selector, SEARCH, 3)
        screen.xdotool("type", name)
        click(selector, FIRST_MATCH, 2)
    click(selector, INSERT)
    screen.wait(host.thumbnail)

    bridge = open_from(BRIDGE_SLOT, "fBm Bridge", (1450, 20))
    synth = open_from(SYNTH_SLOT, "JX10", (1450, 500))
    idle = caption()
    click(bridge, LANE_1_LEARN)
    screen.wait(lambda: not np.array_equal(caption(), idle))
    screen.xdotool("mousemove", "--window", synth, *CUTOFF, "mousedown", 1,
                   "mousemove_relative", "--", -80, 0, "mouseup", 1)

    # The drag takes the cutoff from 0.9 to about 0.5, and the default depth is 0.25.
    seen = set()
    screen.wait(lambda: seen.add(host.saved_ports()["vcf_freq"]) or len(seen) > 6, 60)
    assert all(0.2 < value < 0.8 for value in seen - {np.float32(0.9).item()})
