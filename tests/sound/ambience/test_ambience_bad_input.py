"""Flawed recordings are learned sensibly, and useless ones are refused with the cause."""
import numpy as np
import pytest
from pytest import approx

import known_sounds as known
import sound_meters as meter
from learned import write_wave
from spectra import rms_db

SECONDS = 6


def assert_plays_as(model, right, rate=known.RATE, within_db=1.5):
    """The same bands and level, and no more movement."""
    played = model.play(SECONDS, "-c", right.shape[1], rate=rate)
    centres_hz = meter.THIRDS_HZ[(meter.THIRDS_HZ > 150) & (meter.THIRDS_HZ < 0.4 * rate)]
    assert meter.thirds_db(played, centres_hz, rate) == approx(
        meter.thirds_db(right, centres_hz, rate), abs=within_db)
    assert rms_db(played) == approx(rms_db(right), abs=1)
    assert meter.envelope_db(played, 300, 3300, rate).std() < 1.15 * meter.envelope_db(
        right, 300, 3300, rate).std()


@pytest.mark.parametrize("make, cause", [
    (lambda: np.zeros((2 * known.RATE, 2)), "silent"),
    (lambda: np.full((2 * known.RATE, 1), 0.5), "silent"),
    (lambda: np.pad(known.noise(0.1), ((known.RATE,), (0,))), "silent but for a moment"),
    (lambda: known.noise(0.99), "shorter than a second"),
    (lambda: np.full((2 * known.RATE, 2), np.nan), "NaN"),
    (lambda: known.noise(2) * np.inf, "infinite"),
    (lambda: known.noise(2) * 32768, "beyond full scale"),
], ids=["zeros", "dc", "a moment", "short", "nan", "infinite", "scaled as integers"])
def test_the_message_names_the_cause(render, make, cause):
    write_wave(render.folder / "take.wav", make(), known.RATE)
    message = render.complaint(2, "--learn", "take.wav", "-o", "out.wav")
    assert "take.wav" in message and cause in message


def test_a_few_nans_count_as_zero_with_a_warning(learn):
    right = known.noise(SECONDS)
    flawed = right.copy()
    flawed[1000::50000] = np.nan, np.inf
    model = learn(flawed)
    assert "NaN" in model.warnings
    assert_plays_as(model, right)


def test_one_second_is_enough(learn):
    assert_plays_as(learn(known.noise(1)), known.noise(SECONDS), within_db=2.5)


@pytest.mark.parametrize("level_db", [-100, -3])
def test_any_level(learn, level_db):
    assert_plays_as(learn(known.noise(SECONDS, level_db)), known.noise(SECONDS, level_db))


def test_clipping(learn):
    clipped = np.clip(known.noise(SECONDS, -3), -1, 1)
    played = learn(clipped).play(SECONDS)
    assert meter.thirds_db(played)[3:] == approx(meter.thirds_db(clipped)[3:], abs=1.5)


def test_dc_is_left_out(learn):
    right = known.noise(SECONDS, -40)
    assert_plays_as(learn(right + [0.3, -0.1]), right)


@pytest.mark.parametrize("shape", [lambda x: x, lambda x: np.sin(np.pi / 2 * x) ** 2,
                                   lambda x: 10 ** (3 * (x - 1))], ids=["line", "cosine", "dB"])
def test_fades_at_the_ends_are_left_out(learn, shape):
    right = known.noise(10)
    t = known.times(10)
    assert_plays_as(learn(right * shape(np.minimum(np.minimum(t / 1, (10 - t) / 2.5), 1))), right)


@pytest.mark.parametrize("rate", [8000, 44100, 192000])
def test_any_sample_rate(learn, rate):
    right = known.noise(SECONDS, rate=rate) + known.hum(SECONDS, {997: -30}, rate)
    model = learn(right, rate=rate)
    assert_plays_as(model, right, rate)
    played = model.play(SECONDS)
    assert meter.partial(played, 997) == (approx(997, abs=0.2), approx(-30, abs=1))
    if rate == 8000:  # no images of it above 4 kHz
        assert meter.bands_db(played * np.hanning(len(played))[:, None], [10000], 2).max() < -80


def test_of_more_channels_the_first_two_with_a_warning(learn):
    right = known.noise(SECONDS)
    others = known.hum(SECONDS, {500: -10})
    model = learn(np.hstack([right, others, others]))
    assert "first two" in model.warnings
    assert_plays_as(model, right)


def test_that_warning_hides_no_other(learn):
    warnings = learn(known.noise(1)[:, [0, 0, 0]] * (1, 0, 1)).warnings
    assert "first two" in warnings and "mono" in warnings


@pytest.mark.parametrize("gains", [(1, 0), (0, 1)])
def test_a_dead_channel_is_learned_as_mono_with_a_warning(learn, gains):
    right = known.noise(SECONDS)
    model = learn(right * gains)
    assert "mono" in model.warnings
    assert_plays_as(model, right)
