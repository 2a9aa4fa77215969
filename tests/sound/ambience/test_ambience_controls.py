"""Each control does what the manual says."""
import re
import subprocess

import numpy as np
import pytest
from pytest import approx

import known_sounds as known
import sound_meters as meter
from spectra import rms_db


def cascade(model, seconds=60, **controls):
    played = model.play(seconds, "-c", 1, rate=32000, **controls)
    return meter.envelope_db(played, 500, 14500, 32000)


def fastest_hz(envelope):
    """The rate of modulation that 98 % of the variance lies below, after smoothing out the noise's
    own flicker."""
    hz = np.fft.rfftfreq(len(envelope), 1 / meter.ENVELOPE_RATE)
    power = np.abs(np.fft.rfft(envelope - envelope.mean())) ** 2
    below = np.cumsum((power - np.mean(power[hz > 100]))[hz < 100])
    return hz[np.argmax(below > 0.98 * below[-1])]


@pytest.mark.parametrize("controls, ratio", [
    ({"octaves": 7}, 4), ({"lacunarity": 3}, 1.5 ** 4), ({"lacunarity": 1.5}, 0.75 ** 4),
    ({"speed": 9}, 3)])
def test_octaves_lacunarity_and_speed_move_the_fastest_layer(gusts, controls, ratio):
    five_layers = {"octaves": 5, "speed": 3, "events": -60}
    changed_hz = fastest_hz(cascade(gusts, 30, **{**five_layers, **controls}))
    assert changed_hz / fastest_hz(cascade(gusts, 30, **five_layers)) == approx(ratio, rel=0.25)


@pytest.mark.parametrize("speed", [0.3, 2.7])
def test_speed_moves_a_rhythm_and_leaves_the_pitch(machine, speed):
    played = machine.play(20, speed=speed)
    assert meter.rhythm_hz(meter.envelope_db(played, 4000)) == approx(7.3 * speed, rel=0.02)
    assert meter.partial(played, 3000) == (approx(3000, abs=0.2), approx(-32, abs=1))


def test_intensity_moves_level_colour_and_events_together(learn):
    # Showers that are louder, brighter and denser than the lulls between them.
    strength = known.fbm_gain(20, 1.2, 4, seed=3)
    chosen = np.random.default_rng(1).choice(len(strength), 200, p=strength[:, 0] ** 2 / np.sum(
        strength ** 2))
    model = learn(known.noise(20, -46, lambda hz: known.pink(hz) * (hz < 1000)) * strength ** 0.5 +
                  known.noise(20, -52, lambda hz: known.pink(hz) * (hz > 1000)) * strength +
                  known.drops(20, chosen / known.RATE))
    takes = [model.play(30, intensity=intensity) for intensity in (-1, 0, 1)]
    bass_db, treble_db = np.array([meter.thirds_db(take, [250, 4000]) for take in takes]).T
    assert np.all(np.diff(bass_db) > 1)
    assert np.all(np.diff(treble_db - bass_db) > 1)
    assert np.all(np.diff(np.log2([meter.event_rate_hz(take) for take in takes])) > 0.3)
    seconds_db = meter.db(np.mean(model.recording.reshape(40, -1) ** 2, axis=1))
    assert seconds_db.min() - 2 < rms_db(takes[0]) < rms_db(takes[2]) < (
        seconds_db.max() + 2)


@pytest.mark.parametrize("density", [0.3, 1.7, 4])
def test_density_multiplies_the_events_rate(rain, density):
    learned, changed = (rain.play(40, bed=-60, density=value) for value in (1, density))
    assert rms_db(changed) - rms_db(learned) == approx(meter.db(density), abs=0.8)
    # Of events that come within about 8 ms, the meter counts only the first.
    rate_hz = meter.event_rate_hz(learned) * density
    counted_hz = rate_hz * np.exp(-0.008 * (rate_hz - 10))
    assert meter.event_rate_hz(changed) == approx(counted_hz, rel=0.2)


def test_density_0_leaves_the_bed_alone(rain):
    assert not rain.play(5, bed=-60, density=0).any()
    assert rms_db(rain.play(5, density=0)) == approx(-50, abs=1.5)


@pytest.mark.parametrize("gain", [-60, -7.5, 24])
def test_gain_scales_every_sample(rain, gain):
    assert np.allclose(rain.play(1, gain=gain), rain.play(1) * 10 ** (gain / 20), 1e-5, 1e-12)


@pytest.mark.parametrize("part, name, level_db", [
    ("bed", "rain", -50), ("events", "rain", -39.7), ("tones", "machine", -25)])
def test_each_part_has_its_own_level(request, part, name, level_db):
    model = request.getfixturevalue(name)
    off = {"bed": -60, "events": -60, "tones": -60}
    assert not model.play(2, **off).any()
    alone_db = rms_db(model.play(15, **{**off, part: 0}))
    assert alone_db == approx(level_db, abs=1.5)
    for change_db in -40, 12:
        assert rms_db(model.play(15, **{**off, part: change_db})) == approx(
            alone_db + change_db, abs=0.1)


def lufs(sound):
    log = subprocess.run(["ffmpeg", "-nostats", "-f", "f64le", "-ar", str(known.RATE), "-ac", "2",
                          "-i", "-", "-af", "ebur128", "-f", "null", "-"], input=sound.tobytes(),
                         capture_output=True, check=True).stderr.decode()
    return float(re.findall(r"I: +(\S+) LUFS", log)[-1])


@pytest.mark.parametrize("name, colour", [("steady", -6), ("steady", 2.5), ("rain", -3),
                                          ("rain", 6), ("machine", -2), ("machine", 6)])
def test_colour_tilts_at_a_constant_loudness(request, name, colour):
    model = request.getfixturevalue(name)
    plain, tilted = model.play(10), model.play(10, colour=colour)
    centres_hz = meter.THIRDS_HZ[3:]
    window = np.hanning(len(plain))[:, None]  # or the cut at the ends would fill the weak bands
    change_db = meter.thirds_db(tilted * window, centres_hz) - meter.thirds_db(plain * window,
                                                                               centres_hz)
    assert np.ptp(change_db - colour * np.log2(centres_hz)) < 2
    assert lufs(tilted) == approx(lufs(plain), abs=1)


@pytest.fixture(scope="module")
def three_parts(learn):
    """Noise around 400 Hz, a tone at 1 kHz, and drops that ring near 3 kHz."""
    band = known.noise(10, -36, lambda hz: np.abs(np.log2(hz / 400)) < 0.25)
    return learn(band + known.hum(10, {1000: -36}) + known.noise(10, -70, seed=2) +
                 known.drops(10, known.random_onsets(10, 10), (2800, 3200)))


@pytest.mark.parametrize("pitch", [-24, -4.5, 7, 24])
def test_pitch_moves_every_part_and_keeps_its_level(three_parts, pitch):
    ratio = 2 ** (pitch / 12)
    plain, moved = three_parts.play(20), three_parts.play(20, pitch=pitch)
    centres_hz = np.array([400, 1000, 3000])
    assert meter.bands_db(moved, ratio * centres_hz, 0.8) == approx(
        meter.bands_db(plain, centres_hz, 0.8), abs=1)
    assert meter.partial(moved, 1000 * ratio)[0] == approx(1000 * ratio, abs=0.2 * ratio)


def test_what_pitch_moves_past_half_the_sample_rate_is_dropped(three_parts):
    # The drops would fold to 1265 Hz.
    low, high = (meter.bands_db(three_parts.play(10, rate=rate, pitch=14), [1400], 0.5, rate)
                 for rate in (8000, 48000))
    assert np.all(low < high + 2)
    assert rms_db(three_parts.play(2, rate=8000, pitch=24, bed=-60, events=-60) + 1e-9) < -70


@pytest.mark.parametrize("name", ["steady", "rain", "machine"])
def test_width_runs_from_mono_to_unrelated_channels_at_one_level(request, name):
    model = request.getfixturevalue(name)
    mono, narrow, recorded, wide = (model.play(15, width=width) for width in (0, 0.5, 1, 2))
    assert rms_db(np.diff(mono) + 1e-12) < rms_db(mono) - 60
    assert meter.coherence(narrow)[:, 0, 1].real == approx(
        (1 + meter.coherence(recorded)[:, 0, 1].real) / 2, abs=0.15)
    assert meter.coherence(wide)[:, 0, 1].real == approx(0, abs=0.15)
    for played in mono, narrow, wide:
        assert rms_db(played) == approx(rms_db(recorded), abs=0.5)


def test_a_mono_recording_plays_as_a_diffuse_pair(learn):
    played = learn(known.noise(5, channels=1)).play(10, "-c", 2)
    # As between two microphones in a diffuse field, the bass is common and the treble is not.
    assert meter.coherence(played, [63, 2000, 8000])[:, 0, 1] == approx([1, 0, 0], abs=0.15)
    assert meter.db(np.mean(played ** 2, axis=0)) == approx(-26, abs=1)


@pytest.mark.parametrize("name", ["machine", "rain"])
@pytest.mark.parametrize("lowcut", [150, 1000])
def test_lowcut_is_a_second_order_butterworth_filter(request, name, lowcut):
    model = request.getfixturevalue(name)
    right = known.filtered(model.play(10), lambda hz: (1 + (lowcut / hz) ** 4) ** -0.5)
    assert meter.thirds_db(model.play(10, lowcut=lowcut))[2:] == approx(
        meter.thirds_db(right)[2:], abs=1)
