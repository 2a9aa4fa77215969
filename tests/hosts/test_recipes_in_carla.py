"""The recipes of docs/hosts.md, in Carla's own engine. CARLA_LIB may name its library."""
import os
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
        carla.run(0.5)
        assert carla.get(overdrive, "Drive") == pytest.approx(value, abs=within)
    carla.set(source, {"Min 1": 0, "Max 1": 1, "Frequency": 10, "Seed": 1})
    assert len(set(carla.run(1, lambda: carla.get(overdrive, "Drive")))) > 10


@in_mode("rack", "patchbay")
def test_a_synth_gets_the_notes_and_the_controller(carla):
    keyboard, mod = carla.add("midithrough"), carla.add("urn:fbm-lv2:mod")
    synth = carla.add(MDA + "JX10")
    if carla.mode == "patchbay":
        carla.connect("MIDI Through:events-out", "fBm Modulator:events-in")
        carla.connect("fBm Modulator:events-out", "MDA JX10:events-in")
    carla.set(synth, {"VCF Freq": 0.2, "VCF Env": 0.5, "VCF Reso": 0, "ENV Sus": 1})
    carla.call("send_midi_note", keyboard, 0, 60, 100)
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
    assert max(carla.run(0.5, lambda: carla.peak(synth))) > 0.02
