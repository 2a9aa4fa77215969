"""The window and the inline display in Ardour's own GUI."""
import numpy as np

from ardour_gui import PICTURE_GROUND

# Texture, with H automated from pink to brown in the first second.
AUTOMATED_TEXTURE = """
  automate(insert(audio_track("noise"), "urn:fbm-lv2:texture"), "Hurst", {[0] = 0, [1] = 0.5})
"""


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
