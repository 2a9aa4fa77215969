"""The recipes of docs/hosts.md, and states, in Carla's own engine.

CARLA_LIB may name its library.
"""
import base64
import os
import re
import subprocess
from pathlib import Path

import pytest

from carla import AS_CV_PORT, Carla

PLACES = [os.environ.get("CARLA_LIB", ""),
          *(f"{prefix}/lib/carla/libcarla_standalone2.so" for prefix in ("/usr", "/usr/local"))]
LIBRARY = next((place for place in PLACES if Path(place).is_file()), None)
MDA = "http://drobilla.net/plugins/mda/"

pytestmark = pytest.mark.skipif(not LIBRARY, reason="Carla's library is not found")


@pytest.fixture
def carla(request, build, monkeypatch):
    """An engine in the mode that the test names, on a JACK server of its own."""
    server = f"fbm-carla-{os.getpid()}"
    monkeypatch.setenv("JACK_DEFAULT_SERVER", server)
    monkeypatch.setenv("JACK_NO_START_SERVER", "1")
    monkeypatch.setenv("JACK_NO_AUDIO_RESERVATION", "1")
    with subprocess.Popen(["jackd", "-n", server, "-r", "-d", "dummy", "-p", "1024"]) as jackd:
        try:
            subprocess.run(["jack_wait", "-s", server, "-w", "-t", "20"], check=True)
            engine = Carla(LIBRARY, request.param, f"{build / 'lv2'}:/usr/lib/lv2")
            yield engine
            engine.must("engine_close")
        finally:
            jackd.terminate()


def in_mode(*modes):
    return pytest.mark.parametrize("carla", modes, indirect=True)


def assert_drive_follows(carla, source, overdrive, within):
    for value in 0.25, 0.8:
        carla.set(source, {"Min 1": value, "Max 1": value})
        carla.wait(lambda: carla.get(overdrive, "Drive") == pytest.approx(value, abs=within))
    carla.set(source, {"Min 1": 0, "Max 1": 1, "Frequency": 10, "Seed": 1})
    seen = set()
    carla.wait(lambda: seen.add(carla.get(overdrive, "Drive")) or len(seen) > 10)


@in_mode("rack", "patchbay")
def test_a_synth_gets_the_notes_and_the_controller(carla):
    keyboard, mod = carla.add("midithrough"), carla.add("urn:fbm-lv2:mod")
    synth = carla.add(MDA + "JX10")
    if carla.mode == "patchbay":
        carla.connect("MIDI Through:events-out", "fBm Modulator:events-in")
        carla.connect("fBm Modulator:events-out", "MDA JX10:events-in")
    carla.set(synth, {"VCF Freq": 0.2, "VCF Env": 0.5, "VCF Reso": 0, "ENV Sus": 1})
    carla.call("send_midi_note", keyboard, 0, 60, 100)
    carla.wait(lambda: carla.peak(synth) > 0)
    peaks = []
    for value in 0, 1:
        carla.set(mod, {"Min 1": value, "Max 1": value})
        carla.run(0.7)
        peaks.append(max(carla.run(0.5, lambda: carla.peak(synth))))
    assert peaks[1] > 2 * peaks[0] > 0


@in_mode("rack")
def test_a_value_mapped_to_a_controller_moves_a_parameter(carla):
    mod, overdrive = carla.add("urn:fbm-lv2:mod"), carla.add(MDA + "Overdrive")
    carla.set(mod, {"CC 1": -1})
    carla.map(mod, "Value 1", 16)
    carla.map(overdrive, "Drive", 16)
    assert_drive_follows(carla, mod, overdrive, 1 / 127)


@in_mode("patchbay")
def test_a_controller_moves_a_parameter(carla):
    mod, overdrive = carla.add("urn:fbm-lv2:mod"), carla.add(MDA + "Overdrive")
    carla.map(overdrive, "Drive", 74)
    carla.connect("fBm Modulator:events-out", "MDA Overdrive:events-in")
    assert_drive_follows(carla, mod, overdrive, 1 / 127)


@in_mode("patchbay")
def test_cv_moves_a_parameter(carla):
    cv, overdrive = carla.add("urn:fbm-lv2:cv"), carla.add(MDA + "Overdrive")
    carla.map(overdrive, "Drive", AS_CV_PORT)
    carla.connect("fBm CV:CV 1", "MDA Overdrive:Drive")
    assert_drive_follows(carla, cv, overdrive, 1e-6)


@in_mode("rack", "patchbay")
def test_carlas_keyboard_plays_the_synth(carla):
    synth = carla.add("urn:fbm-lv2:synth")
    carla.call("send_midi_note", synth, 0, 60, 100)
    carla.wait(lambda: carla.peak(synth) > 0.02)


def model_in(path):
    [value] = re.findall(r"ambience#model</Key>\s*<Value>([^<]+)", path.read_text())
    return base64.b64decode("".join(value.split()))


@in_mode("rack")
def test_a_learned_model_is_saved_and_loaded(carla, tmp_path):
    carla.add("urn:fbm-lv2:texture")
    first, second = (carla.add("urn:fbm-lv2:ambience") for _ in range(2))
    paths = [tmp_path / f"{name}.carxs" for name in ("new", "learned", "loaded")]
    carla.must("save_plugin_state", first, bytes(paths[0]))
    carla.set(first, {"Learn": 1})
    assert carla.run(2.5, lambda: carla.get(first, "Status"))[-1] == 1
    carla.set(first, {"Learn": 0})
    carla.wait(lambda: carla.get(first, "Status") == 0)
    carla.must("save_plugin_state", first, bytes(paths[1]))
    carla.must("load_plugin_state", second, bytes(paths[1]))
    carla.wait(lambda: carla.get(second, "Seed used") == carla.get(first, "Seed used"))
    carla.must("save_plugin_state", second, bytes(paths[2]))
    assert model_in(paths[0]) != model_in(paths[1]) == model_in(paths[2])


@in_mode("rack")
def test_an_old_state_resets_new_controls_and_that_is_saved(carla, tmp_path):
    def settle_on(plugin, state):
        path = tmp_path / "state.carxs"
        path.write_text(state)
        carla.must("load_plugin_state", plugin, bytes(path))
        carla.run(0.2)
        carla.must("save_plugin_state", plugin, bytes(path))
        return path.read_text()
    first, second = (carla.add("urn:fbm-lv2:mod") for _ in range(2))
    carla.set(first, {"Rate 1": 4})
    carla.run(0.2)
    saved = settle_on(first, """<CARLA-PRESET VERSION='2.0'><Info><Type>LV2</Type></Info><Data>
        <Active>Yes</Active><CustomData><Type>http://lv2plug.in/ns/ext/atom#Int</Type>
        <Key>urn:fbm-lv2:state#seed</Key><Value>DAAAAA==</Value></CustomData>
        </Data></CARLA-PRESET>""")
    assert "rate_1=40800000" in saved and "rate_1=40800000" in settle_on(second, saved)


@in_mode("patchbay")
def test_the_surround_plugin_plays(carla):
    surround = carla.add("urn:fbm-lv2:ambience-surround")
    carla.wait(lambda: carla.peak(surround) > 0.01)
