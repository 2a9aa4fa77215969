"""Levels and spectra of frames by channels, by numpy."""
import numpy as np


def rms_db(sound):
    return 10 * np.log10(np.mean(sound ** 2))


def power_spectrum(sound, rate):
    """Returns the frequencies of one long transform, and each bin's share of the mean square. The
    ends are tapered, so that nothing leaks into a deep stop band."""
    place = np.linspace(0, 1, len(sound))
    window = np.sin(np.pi / 2 * np.minimum(10 * np.minimum(place, 1 - place), 1)) ** 4
    bins = np.fft.rfft(sound * window[:, None], axis=0)
    power = 2 * np.mean(np.abs(bins) ** 2, axis=1) / (len(sound) * np.sum(window ** 2))
    return np.fft.rfftfreq(len(sound), 1 / rate), power


def band_db(spectrum, low_hz, high_hz):
    hz, power = spectrum
    return 10 * np.log10(power[(hz >= low_hz) & (hz < high_hz)].sum())
