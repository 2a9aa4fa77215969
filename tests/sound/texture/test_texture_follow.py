"""`follow`. The sound is one sine whose channels are a quarter cycle apart, so together they give
the follower's gain at every frame."""
import subprocess

import numpy as np
import pytest

from spectra import rms_db

RATE = 48000


@pytest.fixture
def gain(render):
    def measure(signal, *flags, rate=RATE):
        frames = np.broadcast_to(signal.T, (2, len(signal))).T.astype("<f4")
        subprocess.run(["sox", "-t", "f32", "-r", str(rate), "-c", "2", "-", "in.wav"],
                       input=frames.tobytes(), cwd=render.folder, check=True)
        sound = render.floats("--plugin", "texture", "-i", "in.wav", "--dry", 0, "--basis", "band",
                              "--focus", 1, "--octaves", 1, "--frequency", 1000, *flags)
        return np.hypot(sound[:, 0], sound[:, 1]) / (0.1 * np.sqrt(2))
    return measure


def sine(hz, level_db, seconds, rate=RATE):
    time = np.arange(round(rate * seconds)) / rate
    return np.sqrt(2) * 10 ** (level_db / 20) * np.sin(2 * np.pi * hz * time)


def noise(slope, level_db, seconds):
    """From 20 Hz up, with a power that falls as the frequency to the power `slope`."""
    bins = np.fft.rfft(np.random.default_rng(1).normal(size=(2, RATE * seconds)))
    hz = np.arange(bins.shape[1]) / seconds
    sound = np.fft.irfft(bins * (hz >= 20) / np.maximum(hz, 1) ** (slope / 2)).T
    return sound * 10 ** ((level_db - rms_db(sound)) / 20)


def db(gain):
    return 20 * np.log10(gain)


@pytest.mark.parametrize("level_db", [-80, -47, -30, -20, -6])
def test_it_follows_db_for_db_up_to_minus_20(gain, level_db):
    followed = gain(sine(440, level_db, 1), "--follow", 1)
    assert rms_db(followed[RATE // 2:]) == pytest.approx(min(level_db + 20, 0), abs=0.1)


@pytest.mark.parametrize("release_ms", [10, 200, 2000])
@pytest.mark.parametrize("slope", [0, 1])
def test_it_reads_the_rms_of_noise(gain, slope, release_ms):
    followed = gain(noise(slope, -40, 8), "--follow", 1, "--follow-release", release_ms)
    print(f"{rms_db(followed[2 * RATE:]) + 20:.2f} dB")
    assert rms_db(followed[2 * RATE:]) == pytest.approx(-20, abs=1)


def test_both_channels_count(gain):
    right_alone = np.column_stack([np.zeros(RATE), sine(440, -30, 1)])
    assert rms_db(gain(right_alone, "--follow", 1)[RATE // 2:]) == pytest.approx(-13, abs=0.1)


@pytest.mark.parametrize("follow, level_db, gain_db", [
    (-1, -20, -30), (-1, -6, -30), (-0.5, -12, -15), (-1, -200, 0), (0.5, -200, -6.02),
])
def test_it_ducks_and_takes_any_depth(gain, follow, level_db, gain_db):
    ducked = gain(sine(440, level_db, 1), f"--follow={follow}")
    assert rms_db(ducked[RATE // 2:]) == pytest.approx(gain_db, abs=0.1)


@pytest.mark.parametrize("rate", [8000, 44100, 192000])
@pytest.mark.parametrize("follow, before_db, after_db, gain_db", [
    (1, -200, -30, -10), (1, -40, -30, -10), (1, -200, -6, 0), (-1, -200, -20, -30),
])
def test_the_attack_is_under_10_ms(gain, rate, follow, before_db, after_db, gain_db):
    before = sine(1000, before_db, 0.3005, rate)
    signal = np.concatenate([before, sine(1000, after_db, 0.2, rate)])
    after = gain(signal, f"--follow={follow}", rate=rate)[len(before):]
    attack_ms = 1000 * np.flatnonzero(np.abs(db(after + 1e-9) - gain_db) > 1)[-1] / rate
    print(f"within 1 dB after {attack_ms:.1f} ms")
    assert attack_ms < 10


@pytest.mark.parametrize("release_ms", [10, 200, 700])
def test_the_release_falls_20_db_in_its_time_and_ends_in_exact_silence(gain, release_ms):
    signal = np.concatenate([np.zeros(RATE // 10), sine(440, -20, 0.9), np.zeros(4 * RATE)])
    followed = gain(signal, "--follow", 1, "--follow-release", release_ms)
    assert not followed[:RATE // 10].any()
    passed_ms = [1000 * np.flatnonzero(followed > limit)[-1] / RATE for limit in (0.1, 0.01, 0)]
    assert passed_ms[1] - passed_ms[0] == pytest.approx(release_ms, rel=0.05)
    assert passed_ms[2] - 1000 < 5 * release_ms + 60


def test_a_sweep_of_the_release_makes_no_step(gain):
    signal = np.concatenate([sine(440, -20, 0.2), np.zeros(RATE)])
    steps = np.diff(gain(signal, "--follow", 1, "--follow-release", "2000..100..2000")[RATE // 4:])
    assert steps.sum() < -0.9
    assert -2 * np.log(10) / (0.1 * RATE) < steps.min() and steps.max() < 1e-4


@pytest.mark.parametrize("release_ms", [10, 200])
@pytest.mark.parametrize("hz, harmonics", [(31, 1), (41, 1), (55, 12), (110, 30)])
def test_a_steady_bass_note_adds_no_buzz(gain, hz, harmonics, release_ms):
    note = sum(sine(hz * k, -30 - db(k), 2) for k in range(1, harmonics + 1))
    followed = gain(note, "--follow", 1, "--follow-release", release_ms)[RATE:]
    print(f"ripple: {db(followed.std() / followed.mean()):.1f} dB")
    assert db(followed.std() / followed.mean()) < -45
    assert rms_db(followed) == pytest.approx(rms_db(note) + 20, abs=0.1)
