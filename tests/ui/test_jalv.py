"""The windows in jalv.gtk3, on jackd's dummy driver, worked with xdotool."""
import re
import subprocess

import numpy as np
import pytest


@pytest.fixture
def jack(screen):
    screen.start("jackd.log", "jackd", "--no-realtime", "--name",
                 screen.environment["JACK_DEFAULT_SERVER"], "-d", "dummy", "-r", "48000")
    screen.run("jack_wait", "--wait", "--timeout", 30)


@pytest.fixture
def jalv(screen, jack, embedded):
    """Opens a plugin. Its window gains `output`, which reads a control output as jalv prints it."""
    hosts = []

    def start(plugin, *controls):
        hosts.append(screen.start(
            plugin + ".log", "stdbuf", "-oL", "jalv.gtk3", "--print-controls",
            "--jack-name", plugin, *(f"--control={control}" for control in controls),
            "urn:fbm-lv2:" + plugin))
        window = embedded(plugin)
        window.output = lambda symbol: float(
            (["nan"] + re.findall(rf"^{symbol} += (\S+)\n", screen.log(plugin + ".log"), re.M))[-1])
        screen.wait(lambda: window.output("seed_used") >= 1)
        return window
    yield start
    assert all(host.poll() is None for host in hosts)


@pytest.mark.parametrize("plugin", ["texture", "synth", "mod", "cv", "drift"])
def test_the_window_moves_the_ports_and_the_ports_move_the_window(screen, jalv, plugin):
    window = jalv(plugin, "seed=0")
    first = window.output("seed_used")
    # The new seed is the plugin's own, so the window can know it only through the host.
    window.wait_for_change("seed", lambda: window.click("reseed"))
    screen.wait(lambda: window.output("seed_used") != first)
    window.type("seed", "4321")
    screen.wait(lambda: window.output("seed_used") == 4321)
    window.type("seed", "12nonsense")
    window.click("seed", button=4)
    screen.wait(lambda: window.output("seed_used") == 4322)
    window.wait_for_change("picture", lambda: window.drag("hurst", 0, 40))


def test_dragging_and_double_clicking_reach_the_sound(screen, jalv, decode):
    def level_db():
        path = screen.folder / "heard.wav"
        screen.run("jack_rec", "-f", path, "-d", 1, "-b", 24, "-B", 200000, "texture:out_l")
        return 10 * np.log10(np.mean(decode(path, 1) ** 2))
    window = jalv("texture", "hurst=-0.5")
    window.drag("level", 0, 50)
    screen.wait(lambda: abs(level_db() + 40) < 1.5)
    window.click("level", times=2)
    screen.wait(lambda: abs(level_db() + 20) < 1.5)


def test_two_windows_at_once_follow_their_own_ports(screen, jalv):
    cv = jalv("cv", "depth=0")
    screen.xdotool("search", "--maxdepth", 1, "--onlyvisible", "--name", "fBm CV",
                   "windowmove", 0, 590)
    mod = jalv("mod")
    mod.wait_for_change("picture", lambda: None)  # its outputs scroll
    cv.drag("max_2", 0, -50)  # from 1 to 6
    screen.wait(lambda: cv.output("value_2") == 3)
    assert 0 <= mod.output("value_2") <= 1


def test_a_host_that_resizes_gets_a_whole_window(screen, jalv):
    window = jalv("texture")
    screen.xdotool("search", "--maxdepth", 1, "--onlyvisible", "--name", "fBm Texture",
                   "windowsize", 1500, 1100)

    def filled():
        pixels = screen.pixels(window.number)
        return pixels.shape[1] == 1500 and pixels[-1, -1] == pixels[0, 0] != 0
    screen.wait(filled)


def test_the_binaries_export_and_link_only_what_they_must(build, screen):
    def read(*command):
        return subprocess.run(command, cwd=build / "lv2/fbm.lv2", check=True, text=True,
                              capture_output=True).stdout
    assert read("nm", "-Dj", "--defined-only", "fbm-ui.so").split() == ["lv2ui_descriptor"]
    assert re.search("cairo", read("ldd", "fbm-ui.so"))
    assert not re.search("cairo|X11|xcb|pixman|font", read("ldd", "fbm.so"))
