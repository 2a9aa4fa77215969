"""Sounds of known make are learned back. Where a meter is not exact, it reads the recording too."""
import numpy as np
import pytest
from pytest import approx

import known_sounds as known
import sound_meters as meter
from spectra import rms_db


@pytest.mark.parametrize("hurst", [0, 0.3, 0.7])
def test_the_cascades_hurst_exponent_and_depth(learn, gusts, hurst):
    model = gusts if hurst == 0.3 else learn(known.gusts(20, hurst))
    played = meter.envelope_db(model.play(60))
    assert meter.hurst(meter.envelope_db(model.recording)) == approx(hurst, abs=0.05)
    assert meter.hurst(played) == approx(hurst, abs=0.15)
    assert played.std() == approx(5, rel=0.2)


@pytest.mark.parametrize("rate_hz, ring_hz", [(2, None), (10, None), (30, None), (8, (900, 4000))])
def test_the_events_rate(learn, rain, rate_hz, ring_hz):
    model = rain if rate_hz == 10 else learn(known.rain(12, rate_hz, ring_hz))
    counted_share = meter.event_rate_hz(model.recording) / rate_hz  # two that overlap count once
    assert 0.7 < counted_share <= 1.05
    assert meter.event_rate_hz(model.play(40)) / counted_share == approx(rate_hz, rel=0.2)


@pytest.mark.parametrize("partials", [
    {49.93 * k: db for k, db in [(1, -30), (2, -26), (3, -36), (5, -40), (7, -44), (12, -50)]},
    {31.7: -30, 440: -35, 447.5: -38, 1234.56: -45, 9876.5: -50, 15734.3: -52},
], ids=["mains", "inharmonic"])
def test_a_hums_partials(learn, partials):
    played = learn(known.hum(10, partials) + known.noise(10, -45)).play(20)
    for hz, level_db in partials.items():
        assert meter.partial(played, hz) == (approx(hz, abs=0.2), approx(level_db, abs=1))


def crickets(rate_hz):
    song = known.noise(10, -30, lambda hz: np.abs(hz - 4500) < 300)
    return song * np.maximum(np.sin(2 * np.pi * rate_hz * known.times(10)), 0) ** 2


@pytest.mark.parametrize("make, rate_hz", [
    (lambda hz: known.rotor(15, hz), 0.83),
    (lambda hz: known.rotor(8, hz), 23.4),
    (lambda hz: crickets(hz) + known.noise(10, -50, seed=2), 3.1),
    (lambda hz: known.drops(12, np.arange(0.1, 12, 1 / hz)) + known.noise(12, -50), 1.9),
], ids=["pump", "fan", "crickets", "clock"])
def test_a_rhythms_rate(learn, make, rate_hz):
    model = learn(make(rate_hz))
    recorded, played = map(meter.envelope_db, (model.recording, model.play(30)))
    assert meter.rhythm_hz(played) == approx(rate_hz, rel=0.02)
    depths_db = [meter.partial(envelope[:, None], rate_hz, 0.3, meter.ENVELOPE_RATE)[1]
                 for envelope in (recorded, played)]
    assert depths_db[1] == approx(depths_db[0], abs=3)


def test_each_octaves_coherence_and_balance(steady):
    played = steady.play(20)
    place = np.log2(meter.OCTAVES_HZ / 1000) / 4
    assert meter.coherence(played)[:, 0, 1] == approx(0.2 - 0.7 * place, abs=0.15)
    left_db, right_db = meter.bands_db(played, meter.OCTAVES_HZ, 1).T
    assert right_db - left_db == approx(meter.db(4) * place, abs=1)


def off_centre(sound):
    """One source, which reaches the right microphone 0.25 ms later and 4 dB weaker."""
    return np.stack([sound[:, 0], 0.63 * np.roll(sound[:, 0], 12)], axis=1)


@pytest.mark.parametrize("make", [
    lambda: off_centre(known.gusts(10, 0.3)),
    lambda: off_centre(known.drops(10, known.random_onsets(10, 20))) + known.noise(10, -50),
    lambda: off_centre(known.hum(10, {120: -25, 950: -30})) + known.noise(10, -40),
    lambda: known.rain(10, 30, (900, 4000)),
], ids=["gusts", "drops", "hum", "bubbles"])
def test_the_stereo_image_of_every_part(learn, make):
    model = learn(make())
    sounds = model.recording, model.play(30)
    recorded, played = (meter.coherence(sound)[:, 0, 1] for sound in sounds)
    assert played == approx(recorded, abs=0.15)
    recorded, played = (np.diff(meter.bands_db(sound, meter.OCTAVES_HZ, 1)) for sound in sounds)
    assert played == approx(recorded, abs=1)


@pytest.mark.parametrize("gains", [(1, 1), (1, -1)], ids=["the same", "opposed"])
def test_two_channels_that_hold_one_wave(learn, gains):
    model = learn(known.rain(6, 10)[:, :1] * gains + known.noise(6, -40, channels=1) * gains)
    played = model.play(15)
    assert rms_db(played) == approx(rms_db(model.recording), abs=1)
    assert meter.coherence(played)[:, 0, 1] == approx(gains[1], abs=0.05)


@pytest.mark.parametrize("name", ["steady", "gusts", "rain", "machine"])
def test_the_level_spectrum_and_peaks(request, name):
    model = request.getfixturevalue(name)
    played = model.play(60)
    assert rms_db(played) == approx(rms_db(model.recording), abs=1)
    assert meter.thirds_db(played) == approx(meter.thirds_db(model.recording), abs=1.5)
    assert np.abs(played).max() < 2 * np.abs(model.recording).max()


@pytest.mark.parametrize("seconds, gain, channels", [
    (3, known.white, 1), (12, known.white, 1), (8, known.pink, 1), (8, known.white, 2)])
def test_steady_noise_stays_steady_with_no_events(learn, seconds, gain, channels):
    model = learn(known.noise(seconds, gain=gain, channels=channels, seed=seconds))
    assert not model.play(2 * seconds, bed=-60).any()
    recorded, played = (meter.envelope_db(sound[:, :1]).std()
                        for sound in (model.recording, model.play(seconds)))
    assert played == approx(recorded, rel=0.1)
