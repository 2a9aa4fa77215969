"""Sounds of known make, straight from the maths, as frames by channels."""
import subprocess

import numpy as np

RATE = 48000


def with_level(sound, level_db):
    return sound * 10 ** (level_db / 20) / np.sqrt(np.mean(sound ** 2))


def times(seconds, rate=RATE):
    return np.arange(round(seconds * rate))[:, None] / rate


def filtered(sound, gain, rate=RATE):
    """`gain` takes a column of frequencies, and gives amplitudes."""
    hz = np.maximum(np.fft.rfftfreq(len(sound), 1 / rate), 1e-3)[:, None]
    return np.fft.irfft(np.fft.rfft(sound, axis=0) * gain(hz), len(sound), axis=0)


def pink(hz):
    return (hz > 20) * (hz < 20000) / np.sqrt(hz)


def white(hz):
    return (hz > 20) * (hz < 20000)


def noise(seconds, level_db=-26, gain=pink, seed=1, channels=2, rate=RATE):
    """Steady Gaussian noise, unrelated in each channel."""
    samples = np.random.default_rng(seed).standard_normal((round(seconds * rate), channels))
    return with_level(filtered(samples, gain, rate), level_db)


def fbm_gain(seconds, hurst, depth_db, seed=1):
    """A gain whose level in dB has the spectrum of fBm from 0.2 to 60 Hz, with random phases."""
    frames = round(seconds * RATE)
    hz = np.fft.rfftfreq(frames, 1 / RATE)
    inside = (hz >= 0.2) & (hz <= 60)
    spectrum = np.zeros(len(hz), complex)
    phases = np.random.default_rng(seed).random(inside.sum())
    spectrum[inside] = hz[inside] ** -(hurst + 0.5) * np.exp(2j * np.pi * phases)
    level = np.fft.irfft(spectrum, frames)[:, None]
    return 10 ** (depth_db * level / level.std() / 20)


def gusts(seconds, hurst, depth_db=5, seed=1):
    return with_level(noise(seconds, gain=white, seed=seed) *
                      fbm_gain(seconds, hurst, depth_db, seed), -30)


def drops(seconds, onsets_s, ring_hz=None, seed=1):
    """Bursts of noise, or sines from within the range `ring_hz`, that die away in 30 ms."""
    dice = np.random.default_rng(seed)
    t = times(0.03)
    sound = np.zeros((round(seconds * RATE) + len(t), 2))
    for onset in np.round(np.multiply(onsets_s, RATE)).astype(int):
        if ring_hz:
            wave = np.sqrt(2) * np.sin(2 * np.pi * dice.uniform(*ring_hz) * t)
        else:
            wave = dice.standard_normal((len(t), 2))
        place = dice.uniform(0.15, 0.35) * np.pi
        gains = 0.1 * 10 ** (dice.uniform(-3, 3) / 20) * np.array([np.cos(place), np.sin(place)])
        sound[onset:onset + len(t)] += wave * np.exp(-t / 0.004) * gains
    return sound[:-len(t)]


def random_onsets(seconds, rate_hz, seed=1):
    """A Poisson process that has exactly its mean number of events."""
    return np.random.default_rng(seed).uniform(0, seconds, round(seconds * rate_hz))


def rain(seconds, rate_hz, ring_hz=None):
    return drops(seconds, random_onsets(seconds, rate_hz), ring_hz) + noise(seconds, -50)


def hum(seconds, partials, rate=RATE):
    """`partials` maps frequencies to levels in dBFS RMS."""
    return sum(10 ** (db / 20) * np.sqrt(2) * np.sin(2 * np.pi * hz * times(seconds, rate) + hz)
               for hz, db in partials.items()) * np.ones(2)


def rotor(seconds, rate_hz, seed=1):
    """Noise whose level swings by 6 dB each way."""
    swing_db = 6 * np.sin(2 * np.pi * rate_hz * times(seconds))
    return noise(seconds, -30, seed=seed) * 10 ** (swing_db / 20)


SENTENCES = ("The train to the coast leaves at nine", "We walked along the harbour wall",
             "Nobody knew where the keys had gone", "She sells fresh fish on Saturdays",
             "It had been raining all through the night", "Put the box down by the window")


def sentence(text, voice):
    spoken = subprocess.run(["espeak-ng", "-v", voice, "--stdout", text], capture_output=True,
                            check=True).stdout
    raw = subprocess.run(["sox", "-V1", "-t", "wav", "-", "-t", "f64", "-r", str(RATE), "-"],
                         input=spoken, capture_output=True, check=True).stdout
    samples = np.frombuffer(raw, "<f8")
    first, *_, last = np.flatnonzero(np.abs(samples) > 1e-3)
    return samples[first:last]


def speech(seconds, level_db, voice, reverb_s):
    """Talk for two thirds of the time, at `level_db` while it lasts. The reverberation is as
    strong as the direct sound, and falls by 60 dB in `reverb_s`."""
    sentences = [sentence(text, voice) for text in SENTENCES]
    turns = np.concatenate([np.pad(samples, (0, len(samples) // 2)) for samples in sentences])
    dry = np.resize(turns, round(seconds * RATE))
    t = times(reverb_s)
    room = np.random.default_rng(2).standard_normal((len(t), 2)) * 10 ** (-3 * t / reverb_s)
    room /= np.sqrt(np.sum(room ** 2, axis=0))
    room[0] += 1
    wet = np.fft.irfft(np.fft.rfft(dry)[:, None] * np.fft.rfft(room, len(dry), axis=0), axis=0)
    return with_level(wet, level_db + 10 * np.log10(2 / 3))
