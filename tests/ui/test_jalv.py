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


@pytest.mark.parametrize("plugin", ["texture", "synth", "mod", "cv", "drift", "ambience",
                                    "ambience-surround"])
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


def test_a_name_is_typed_and_saved_and_other_programs_list_it(build, screen, jalv, decode):
    name = 'Gr\u00fcn "x" <\u00e9'
    screen.run("setxkbmap", "de")
    screen.environment["LV2_PATH"] += f":{screen.folder / '.lv2'}"
    window = jalv("texture", "seed=0")
    window.type("hurst", "0.31")
    window.press("Save")
    screen.xdotool("type", "--", name[:-1])
    screen.xdotool("key", "dead_acute", "e", "Return")
    screen.wait(lambda: list(screen.folder.glob(".lv2/*/manifest.ttl")))
    assert name in screen.run("lv2info", "urn:fbm-lv2:texture").decode()

    def render(*flags):
        path = screen.folder / f"{len(flags)}.wav"
        screen.run(build / "tools/render/fbm-render", *flags, "-d", 0.1, "-o", path)
        return decode(path)
    assert name in screen.run(build / "tools/render/fbm-render", "--list-presets").decode()
    assert np.array_equal(render("-p", name),
                          render("--hurst", 0.31, "--seed", int(window.output("seed_used"))))


def test_the_keys_reach_the_plugin_and_go_back_to_the_host(screen, jalv):
    window = jalv("texture", "seed=5")
    window.press("Save")
    screen.xdotool("key", "Escape", *["shift+Tab"] * 7, "7", "7", "Return")  # back to the seed
    screen.wait(lambda: window.output("seed_used") == 77)
    screen.xdotool("key", "Up")
    screen.wait(lambda: window.output("seed_used") == 78)
    screen.xdotool("key", "ctrl+z", "ctrl+z")
    screen.wait(lambda: window.output("seed_used") == 5)
    screen.xdotool("key", "ctrl+shift+z", "Escape")
    screen.wait(lambda: window.output("seed_used") == 77 and not window.has_keyboard())


def test_a_file_that_is_dropped_is_learned_and_undone(screen, jalv, recording):
    window = jalv("ambience")
    rain = window.part("picture")
    window.drop(recording.as_uri())
    assert not np.array_equal(window.part("picture"), rain)
    window.click("Undo")
    screen.wait(lambda: np.array_equal(window.part("picture"), rain))


def test_two_windows_at_once_follow_their_own_ports(screen, jalv):
    cv = jalv("cv", "depth=0")
    screen.xdotool("search", "--maxdepth", 1, "--onlyvisible", "--name", "fBm CV",
                   "windowmove", 1150, 0)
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
