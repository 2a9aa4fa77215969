"""The window and the inline display in Ardour's own GUI."""
import re

import numpy as np

from ardour_gui import PICTURE_GROUND
from ardour_lua import model_in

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


def test_a_learned_file_can_be_deleted_once_the_session_is_saved(
        screen, ardour, embedded, recording, headless_ardour, render, rendered, difference_db):
    def saved_model():
        number = re.search(r'state-dir="(\w+)"', host.session.read_text())[1]
        [state] = host.session.parent.glob(f"plugins/*/{number}/state.ttl")
        return model_in(state)

    render.run("--learn", recording, "--save-preset", "Direct")
    [direct] = render.home.glob(".lv2/*/preset.ttl")
    host = ardour('insert(audio_track("room"), "urn:fbm-lv2:ambience")')
    host.open_window(embedded, "ambience").drop(recording.as_uri())
    screen.wait(lambda: host.press("ctrl+s") or saved_model() == model_in(direct))
    host.close()
    recording.unlink()

    result = headless_ardour("""
        export("reopened")
        local ambience = Session:route_by_name("room"):nth_plugin(0)
        assert(ambience:to_plugininsert():plugin(0):save_preset("Learned").valid)
    """, reopen=True)
    [preset] = screen.folder.glob(".lv2/*/Learned.ttl")
    assert model_in(preset) == model_in(direct)
    settled = slice(24000, None)
    assert difference_db(rendered("-p", preset, "-d", 2)[settled],
                         result.exports["reopened"][settled]) < -100
