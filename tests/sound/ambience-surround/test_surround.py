"""Every speaker has the same level and gusts, and its own noise."""
import numpy as np
import pytest
from pytest import approx

import known_sounds as known
import sound_meters as meter
from spectra import rms_db

LFE = 3
ABOVE_500_HZ = meter.OCTAVES_HZ[4:] / np.sqrt(2)


def speakers(model, layout, seconds):
    played = model.play(seconds, layout=layout)
    assert played.shape[1] == {"quad": 4, "5.1": 6, "7.1": 8, "ambix": 4}[layout]
    if played.shape[1] == 4:
        return played
    assert not played[:, LFE].any()
    return np.delete(played, LFE, axis=1)


def levels_db(sound):
    return meter.db(np.mean(sound ** 2, axis=0))


def assert_unrelated(played):
    apart = ~np.eye(played.shape[1], dtype=bool)
    assert np.abs(meter.coherence(played, ABOVE_500_HZ)[:, apart]).max() < 0.15


@pytest.mark.parametrize("layout, name", [
    ("quad", "steady"), ("5.1", "steady"), ("7.1", "steady"), ("quad", "rain"), ("7.1", "rain")])
def test_the_speakers_levels_match_and_their_noise_is_unrelated(request, layout, name):
    model = request.getfixturevalue(name)
    played = speakers(model, layout, 40 if name == "rain" else 5)
    assert np.ptp(levels_db(played)) < 1
    assert rms_db(played) == approx(rms_db(model.recording), abs=1)
    assert_unrelated(played)


@pytest.mark.parametrize("layout", ["5.1", "ambix"])
def test_the_gusts_are_shared(gusts, layout):
    played = speakers(gusts, layout, 10)
    levels = meter.db(np.mean(played.reshape(-1, known.RATE // 10, played.shape[1]) ** 2, axis=1))
    assert levels.std(axis=0).min() > 2 and np.corrcoef(levels.T).min() > 0.95
    assert_unrelated(played)


@pytest.mark.parametrize("name", ["steady", "rain", "machine"])
def test_in_ambix_each_direction_has_a_third_of_the_power(request, name):
    model = request.getfixturevalue(name)
    w, *directions = levels_db(speakers(model, "ambix", 60 if name == "rain" else 10))
    assert w == approx(rms_db(model.recording), abs=1)
    assert directions - w == approx(meter.db(1 / 3), abs=0.5)


def test_every_speaker_has_the_tones(machine):
    played = speakers(machine, "5.1", 5)
    for channel in played.T:
        assert meter.partial(channel[:, None], 3000) == (approx(3000, abs=0.2), approx(-32, abs=1))


def loud_moments(rain, layout):
    """The parts of 10 ms that hold a drop, by frames and channels."""
    played = rain.play(20, layout=layout, bed=-60)
    parts = played.reshape(-1, known.RATE // 100, played.shape[1])
    return parts[np.mean(parts ** 2, axis=(1, 2)) > 10 ** -3.8]


def test_each_event_comes_from_its_own_speaker(rain):
    powers = np.mean(loud_moments(rain, "quad") ** 2, axis=1)
    assert np.median(meter.db(powers.max(axis=1) / powers.min(axis=1))) > 5
    assert np.bincount(powers.argmax(axis=1)) / len(powers) == approx(0.25, abs=0.1)
