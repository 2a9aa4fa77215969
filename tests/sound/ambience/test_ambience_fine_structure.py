"""What a spectrum and a level alone would miss is learned too: pulses, patter, thunder, echoes."""
import numpy as np
from pytest import approx

import known_sounds as known
import sound_meters as meter
from known_sounds import RATE


def impulses(seconds, onsets_s, amplitudes):
    sound = np.zeros((round(seconds * RATE), 2))
    sound[(np.asarray(onsets_s) * RATE).astype(int)] = np.reshape(amplitudes, (-1, 1))
    return sound


def pulse_trains(seconds):
    """Six pulses of 8 ms, 18 ms apart, each gliding from 4.7 to 4.2 kHz."""
    t = known.times(0.008)
    pulse = np.sin(np.pi * t / 0.008) ** 2 * np.sin(2 * np.pi * (4700 - 31250 * t) * t)
    starts_s = np.arange(0.2, seconds - 1, 0.6)
    starts_s += np.random.default_rng(1).uniform(0, 0.4, len(starts_s))
    onsets = impulses(seconds, np.add.outer(starts_s, 0.018 * np.arange(6)).ravel(), 0.1)
    return known.filtered(onsets, lambda hz: np.fft.rfft(pulse, len(onsets), axis=0))


def test_a_crickets_pulses_stay_pure_and_apart(learn):
    """Noise with the same envelope would have peaks of very different heights."""
    model = learn(pulse_trains(10) + known.noise(10, -55))
    for sound in model.recording, model.play(20):
        level = meter.db(meter.band_power(sound[:, :1], 3500, 5500, envelope_rate=1000))
        windows = np.lib.stride_tricks.sliding_window_view(level, 19)
        pulses = windows[(windows.argmax(axis=1) == 9) & (windows[:, 9] > -35)]
        assert len(pulses) / len(sound) * RATE == approx(9, rel=0.2)
        assert np.median(pulses[:, 9]) == approx(-23, abs=2)
        assert pulses[:, 9].std() < 1.5
        assert np.median(pulses[:, 9] - pulses[:, 18]) > 15


def low_bands_correlation(sound):
    """How closely three separate bands under 1 kHz move together, faster than 8 Hz."""
    bands = [meter.band_power(sound[:, :1], low, low + 150) ** 0.15 for low in (250, 500, 750)]
    quick = known.filtered(np.transpose(bands), lambda hz: hz > 8, meter.ENVELOPE_RATE)
    return np.corrcoef(quick.T)[np.triu_indices(3, 1)].mean()


def test_dense_patter_moves_the_low_bands_together(learn, steady):
    """Noise whose level moves, with the clicks that stand out, reaches only half of this."""
    sizes = np.random.default_rng(2).standard_normal(12 * 150)
    patter = known.filtered(impulses(12, known.random_onsets(12, 150), sizes), known.pink)
    model = learn(known.with_level(patter, -30) + known.noise(12, -30))
    recorded = low_bands_correlation(model.recording)
    assert recorded > 0.15
    assert low_bands_correlation(model.play(20)) == approx(recorded, rel=0.4)
    assert low_bands_correlation(steady.play(20)) == approx(0, abs=0.04)


def test_thunder_rises_at_once_and_dies_away_slowly(learn):
    t = known.times(24)
    swell = sum((t > start) * np.exp(-np.abs(t - start) / 0.7) for start in (3, 10.5, 19))
    rumble = known.noise(24, -18, lambda hz: known.pink(hz) / (1 + (hz / 1500) ** 2), seed=2)
    model = learn(rumble * swell + known.noise(24, -45))
    level = meter.db(meter.band_power(model.play(72), 100, 2000, envelope_rate=10))
    steps = level[4:] - level[:-4]
    onsets = np.sum(np.diff(np.flatnonzero(steps > 12), prepend=-9) > 4)
    assert onsets == approx(9, abs=2)
    assert steps.min() > -12


def test_an_echo_stays_with_its_click(learn):
    onsets_s = known.random_onsets(11.9, 5)
    echoes = 0.3 * known.drops(12, onsets_s + 0.04)
    model = learn(known.drops(12, onsets_s) + echoes + known.noise(12, -60))
    level = meter.envelope_db(model.play(30))
    windows = np.lib.stride_tricks.sliding_window_view(level, 21)
    loud = (windows[:, 5] > -29) & (windows.argmax(axis=1) == 5)
    after = np.median(windows[loud, 5:] - windows[loud, 5:6], axis=0)  # in steps of 4 ms
    assert after[9:12].max() == approx(20 * np.log10(0.3), abs=4)
    assert after[7] < after[9:12].max() - 6


def test_a_sharp_edge_in_a_moving_spectrum_is_kept(learn):
    gusts = known.noise(12, -30) * known.fbm_gain(12, 0, 5)
    model = learn(known.filtered(gusts, lambda hz: np.where(np.abs(hz - 400) < 60, 0.1, 1)))
    recorded, played = (meter.bands_db(sound, [400], 1 / 4)[0]
                        for sound in (model.recording, model.play(24)))
    assert played == approx(recorded, abs=3)
