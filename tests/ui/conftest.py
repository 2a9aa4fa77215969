"""A screen of the tests' own, and programs on it that xdotool works."""
import os
import struct
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

import numpy as np
import pytest

from ardour_gui import Ardour


@contextmanager
def running(command, **arguments):
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL, **arguments)
    try:
        yield process
    finally:
        process.terminate()
        try:
            process.wait(5)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


class Screen:
    def __init__(self, stack, folder, environment):
        self.stack, self.folder, self.environment = stack, folder, environment

    def start(self, log_name, *command):
        log = self.stack.enter_context(open(self.folder / log_name, "w"))
        return self.stack.enter_context(running(
            command, env=self.environment, stdout=log, stderr=subprocess.STDOUT))

    def log(self, name):
        return (self.folder / name).read_text(errors="replace")

    def run(self, *command):
        return subprocess.run(list(map(str, command)), env=self.environment, timeout=60,
                              capture_output=True).stdout

    def xdotool(self, *arguments):
        return self.run("xdotool", *arguments).decode()

    def pixels(self, window):
        """Rows of 0xRRGGBB."""
        # xwd fails if any other window, such as a drag's icon, goes while it looks.
        dump = self.wait(lambda: self.run("xwd", "-silent", "-nobdrs", "-id", window), 5)
        header = struct.unpack(">25I", dump[:100])
        width, height, pixel_bits, row_bytes = header[4], header[5], header[11], header[12]
        rows = np.frombuffer(dump[-height * row_bytes:], np.uint8).reshape(height, row_bytes)
        pixels = rows[:, :width * pixel_bits // 8].reshape(height, width, -1).astype(int)
        return pixels[..., 0] | pixels[..., 1] << 8 | pixels[..., 2] << 16

    def appears(self, condition, seconds):
        """Returns the condition's first true value, or a false one when the time is up."""
        deadline = time.monotonic() + seconds
        while not (value := condition()) and time.monotonic() < deadline:
            time.sleep(0.1)
        return value

    def wait(self, condition, seconds=30):
        """Returns the condition's first true value."""
        if not (value := self.appears(condition, seconds)):
            self.run("xwd", "-root", "-out", self.folder / "screen.xwd")
            pytest.fail(f"waited in vain; the screen and the logs are in {self.folder}")
        return value


class Window:
    """A plugin's window, embedded in a host's."""

    def __init__(self, screen, places, number):
        self.screen, self.places, self.number = screen, places, number

    def part(self, name):
        x, y, width, height = self.places[name]
        return self.screen.pixels(self.number)[y:y + height, x:x + width]

    def point_at(self, name):
        x, y, width, height = self.places[name]
        self.screen.xdotool("mousemove", "--window", self.number, x + width // 2, y + height // 2)

    def click(self, name, button=1, times=1):
        self.point_at(name)
        self.screen.xdotool("click", "--repeat", times, "--delay", 40, button)

    def drag(self, name, right, down):
        self.point_at(name)
        self.screen.xdotool("mousedown", 1, "mousemove_relative", "--", right, down, "mouseup", 1)

    def has_keyboard(self):
        return self.screen.xdotool("getwindowfocus", "-f").strip() == self.number

    def type(self, symbol, text):
        self.click(symbol + ".value")
        self.screen.wait(self.has_keyboard)
        self.screen.xdotool("type", "--", text)
        self.screen.xdotool("key", "Return")

    def press(self, name):
        """Clicks, and waits until the window has the keyboard."""
        self.click(name)
        self.screen.wait(self.has_keyboard)

    def drop(self, uri):
        """Drags a file from another program's window, and waits until it has been learned."""
        screen = self.screen
        screen.start("drag.log", sys.executable, Path(__file__).with_name("drag_source.py"), uri)
        number = screen.wait(
            lambda: screen.xdotool("search", "--onlyvisible", "--name", "^Files$").strip())
        screen.xdotool("mousemove", "--window", number, 10, 10, "mousedown", 1)

        def is_dragging():
            screen.xdotool("mousemove_relative", "--", -9, -9)
            return "dragging" in screen.log("drag.log")
        screen.wait(is_dragging)
        help_line = self.part("help")

        def is_welcome():
            """The help line says so. GTK looks for a target only as the pointer moves."""
            self.point_at("picture")
            screen.xdotool("mousemove_relative", 5, 5)
            return not np.array_equal(self.part("help"), help_line)
        screen.wait(is_welcome)
        self.wait_for_change("Undo", lambda: screen.xdotool("mouseup", 1))

    def wait_for_change(self, name, action):
        before = self.part(name)
        action()
        self.screen.wait(lambda: not np.array_equal(self.part(name), before))


@pytest.fixture
def screen(build, tmp_path):
    if not (build / "lv2/fbm.lv2/fbm-ui.so").exists():
        pytest.skip("the windows are not built")
    with ExitStack() as stack:
        server = stack.enter_context(running(
            ["Xvfb", "-displayfd", "1", "-screen", "0", "2400x1200x24", "-nolisten", "tcp",
             "-noreset"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True))
        yield Screen(stack, tmp_path, {
            "DISPLAY": f":{int(server.stdout.readline())}",
            "PATH": os.environ["PATH"], "HOME": str(tmp_path), "LANG": "C.UTF-8",
            "XDG_CONFIG_HOME": str(tmp_path / "config"), "LV2_PATH": str(build / "lv2"),
            "DBUS_SESSION_BUS_ADDRESS": "disabled:", "NO_AT_BRIDGE": "1",
            "JACK_DEFAULT_SERVER": f"fbm-test-{os.getpid()}", "JACK_NO_START_SERVER": "1",
            "JACK_NO_AUDIO_RESERVATION": "1",
            "ARDOUR_FPU_FLAGS": "0"})  # as in tests/hosts


@pytest.fixture
def recording(screen):
    """Two seconds of brown noise, under a name that a URI must escape."""
    path = screen.folder / "wind 100% \u00e9.wav"
    screen.run("sox", "-R", "-n", "-r", 16000, path, "synth", 2, "brownnoise", "vol", 0.2)
    return path


@pytest.fixture
def embedded(build, screen):
    """Waits until a plugin's window stands, painted, within another at its own size."""
    def find(plugin):
        lines = screen.run(build / "tests/ui/screenshot", plugin, 1).decode().splitlines()
        places = {name: list(map(int, box))
                  for name, *box in (line.rsplit(maxsplit=4) for line in lines)}
        size = "{}x{}".format(*places["window"][2:])

        def search():
            tops = screen.xdotool("search", "--maxdepth", 1, "--name", "").split()
            named = screen.xdotool("search", "--onlyvisible", "--name", "^fBm ").split()
            return [number for number in named if number not in tops
                    and size in screen.xdotool("getwindowgeometry", number)]
        window = Window(screen, places, screen.wait(search, 45)[0])
        screen.wait(lambda: len(np.unique(window.part("picture"))) > 50)
        return window
    return find


@pytest.fixture
def ardour(screen, few_bundles):
    started = []

    def start(lua):
        screen.environment["LV2_PATH"] += f":{few_bundles()}"
        started.append(Ardour(screen, lua))
        return started[0]
    yield start
    started[0].close()
