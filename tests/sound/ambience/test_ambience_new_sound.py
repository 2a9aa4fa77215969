"""What is played is new: no copy, no loop, and no trace of the frames that it is made in."""
import numpy as np
import pytest
from pytest import approx

import known_sounds as known
import sound_meters as meter

LOW_RATE = 8000  # which makes ten minutes quick to play and to search


def features(sound, rate):
    """The wave, and two bands' envelopes without their slowest part, which would often agree by
    chance. Each comes with its rate."""
    yield known.filtered(sound[:, :1], lambda hz: (hz > 200) * (hz < 3800), rate)[
        ::rate // LOW_RATE, 0], LOW_RATE
    for band in (200, 1000), (1000, 3800):
        envelope = meter.envelope_db(sound, *band, rate)[:, None]
        yield known.filtered(envelope, lambda hz: hz > 2, meter.ENVELOPE_RATE)[:, 0], (
            meter.ENVELOPE_RATE)


def likeness(a, b, rate=known.RATE):
    """The greatest correlation of each feature, at any lag at which ten seconds overlap."""
    return np.array([np.abs(meter.correlations(x, y, 10 * each_s)[1]).max()
                     for (x, each_s), (y, _) in zip(features(a, rate), features(b, rate))])


BY_CHANCE = [0.05, 0.25, 0.3]


def test_the_meter_finds_a_copy_and_a_copied_envelope(gusts):
    copy = np.roll(gusts.recording, 123456, axis=0)
    assert np.all(likeness(gusts.recording, copy) > 0.8)
    other_noise = known.noise(20, gain=known.white, seed=9) * known.fbm_gain(20, 0.3, 5)
    assert list(likeness(gusts.recording, other_noise) > BY_CHANCE) == [False, True, True]


@pytest.mark.parametrize("name", ["gusts", "rain"])
def test_it_follows_neither_the_recording_nor_another_seed(request, name):
    model = request.getfixturevalue(name)
    played = model.play(30, seed=1)
    assert np.all(likeness(played, model.recording) < BY_CHANCE)
    assert np.all(likeness(played, model.play(30, seed=2)) < BY_CHANCE)


def test_two_models_of_nearly_the_same_sound_share_nothing_at_one_seed(learn):
    recording = known.gusts(5, 0.3) + 3 * known.drops(5, known.random_onsets(5, 10))
    a, b = (learn(gain * recording).play(20, seed=1) for gain in (1, 0.9))
    assert np.all(likeness(a, b) < BY_CHANCE)


@pytest.mark.parametrize("name", ["gusts", "rain"])
def test_nothing_repeats_in_ten_minutes(request, name):
    played = request.getfixturevalue(name).play(600, "-c", 1, rate=LOW_RATE)
    for (feature, each_s), limit in zip(features(played, LOW_RATE), BY_CHANCE):
        lags, values = meter.correlations(feature, feature, 20 * each_s)
        assert np.abs(values[lags > 2 * each_s]).max() < limit


def strongest_modulation_db(sound, rate):
    """The strongest line from 5 Hz to 1 kHz in the power of any of four bands."""
    powers = (meter.band_power(sound, *band, rate, 4000)
              for band in [(20, 200), (200, 800), (800, 3000), (3000, 12000)])
    return max(meter.lines_db(power, 4000)[5:1000].max() for power in powers)


def test_the_meter_finds_a_flutter_of_a_quarter_of_a_decibel():
    flutter_db = 0.25 * np.sin(2 * np.pi * 93.75 * known.times(30))
    assert strongest_modulation_db(known.noise(30) * 10 ** (flutter_db / 20), known.RATE) > 4


@pytest.mark.parametrize("name, rate, pitch", [
    ("steady", 48000, 0), ("steady", 44100, -7), ("gusts", 48000, 0), ("rain", 48000, 0)])
def test_no_modulation_at_a_frame_or_hop_rate(request, name, rate, pitch):
    played = request.getfixturevalue(name).play(30, rate=rate, pitch=pitch)
    assert strongest_modulation_db(played, rate) < 3


@pytest.mark.parametrize("rate", [8000, 11025, 22050, 44100, 67000, 96000, 192000, 384000])
@pytest.mark.parametrize("name", ["machine", "rain"])
def test_every_sample_rate_gives_the_same_bands(request, name, rate):
    model = request.getfixturevalue(name)
    centres_hz = [hz for hz in meter.OCTAVES_HZ if 100 < hz < min(rate, known.RATE) / 3]
    assert meter.bands_db(model.play(10, rate=rate), centres_hz, 1, rate) == approx(
        meter.bands_db(model.play(10), centres_hz, 1), abs=1)
