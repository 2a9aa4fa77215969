"""Measures the spectra, envelopes and events of sounds that are frames by channels."""
import numpy as np

from known_sounds import RATE

ENVELOPE_RATE = 250
OCTAVES_HZ = 1000 * 2.0 ** np.arange(-4, 5)
THIRDS_HZ = 1000 * 2 ** (np.arange(-13, 13) / 3)


def db(power):
    return 10 * np.log10(power)


def band_bins(sound, centres_hz, octaves, rate):
    """Each band's part of the spectrum, scaled so that the squares add up to its power."""
    spectrum = np.fft.rfft(sound, axis=0) * np.sqrt(2) / len(sound)
    edges = np.outer(centres_hz, 2.0 ** np.array([-octaves / 2, octaves / 2])) * len(sound) / rate
    return [spectrum[low:high] for low, high in np.ceil(edges).astype(int)]


def bands_db(sound, centres_hz=THIRDS_HZ, octaves=1 / 3, rate=RATE):
    """Bands by channels."""
    return db([np.sum(np.abs(bins) ** 2, axis=0)
               for bins in band_bins(sound, centres_hz, octaves, rate)])


def thirds_db(sound, centres_hz=THIRDS_HZ, rate=RATE):
    """The mean of the channels' powers in each third octave."""
    return db(np.mean(10 ** (bands_db(sound, centres_hz, rate=rate) / 10), axis=1))


def coherence(sound, centres_hz=OCTAVES_HZ):
    """The complex correlation of every two channels, by octave."""
    crosses = [bins.T @ bins.conj() for bins in band_bins(sound, centres_hz, 1, RATE)]
    return np.array([cross / np.sqrt(np.outer(cross.diagonal(), cross.diagonal()).real)
                     for cross in crosses])


def band_power(sound, low_hz, high_hz, rate=RATE, envelope_rate=ENVELOPE_RATE):
    """A band's power through time, as the mean of the channels."""
    seconds = len(sound) / rate
    bins = np.fft.rfft(sound, axis=0)[round(low_hz * seconds):round(high_hz * seconds)]
    count = round(seconds * envelope_rate)
    each = 2 ** int(np.ceil(np.log2(max(len(bins) / count, 1))))
    analytic = np.fft.ifft(bins, count * each, axis=0) * count * each / len(sound)
    return 2 * np.mean(np.abs(analytic.reshape(count, -1)) ** 2, axis=1)


def envelope_db(sound, low_hz=1000, high_hz=16000, rate=RATE):
    return db(band_power(sound, low_hz, high_hz, rate))


def modulation_db(envelope, centres_hz):
    """The envelope's variance in each octave of modulation."""
    return bands_db(envelope[:, None], centres_hz, 1, ENVELOPE_RATE)[:, 0]


def hurst(envelope):
    """From an octave of modulation to the next, the variance of fBm falls by 2^(2H)."""
    centres_hz = 2.0 ** np.arange(-1, 4)
    return -np.polyfit(np.log2(centres_hz), modulation_db(envelope, centres_hz), 1)[0] / db(4)


def event_rate_hz(sound):
    """Counts the leaps by 8 dB, over the 4 ms before, to within 15 dB of a usual drop's peak."""
    level = db(band_power(sound, 500, 16000, envelope_rate=1000))
    windows = np.lib.stride_tricks.sliding_window_view(level, 5)
    rising = (windows[:, 4] > windows[:, :4].min(axis=1) + 8) & (windows[:, 4] > -38)
    return np.sum(np.diff(np.flatnonzero(rising), prepend=-9) > 4) / (len(sound) / RATE)


def partial(sound, near_hz, reach_hz=2.0, rate=RATE):
    """The centre of the power within `reach_hz` of a frequency, and its level."""
    window = np.hanning(len(sound))[:, None]
    power = np.mean(np.abs(np.fft.rfft(sound * window, axis=0)) ** 2, axis=1)
    power *= 2 / len(sound) / np.sum(window ** 2)
    hz = np.fft.rfftfreq(len(sound), 1 / rate)
    near = np.abs(hz - near_hz) <= reach_hz
    return np.average(hz[near], weights=power[near]), db(power[near].sum())


def lines_db(signal, rate, seconds=1):
    """How far each bin of the mean spectrum, in steps of 1 / `seconds`, is above its neighbours."""
    size = round(rate * seconds)
    parts = np.lib.stride_tricks.sliding_window_view(signal - signal.mean(), size)[::size // 2]
    # A mean of decibels, or the few loudest parts alone would count.
    level = np.mean(db(np.abs(np.fft.rfft(parts * np.hanning(size))) ** 2), axis=0)
    around = np.lib.stride_tricks.sliding_window_view(np.pad(level, 7, "edge"), 15)
    return level - np.median(around, axis=1)


def rhythm_hz(envelope):
    """The lowest rate whose line is within 6 dB of the strongest."""
    spectrum = np.abs(np.fft.rfft((envelope - envelope.mean()) * np.hanning(len(envelope))))
    hz = np.fft.rfftfreq(len(envelope), 1 / ENVELOPE_RATE)
    near = np.abs(hz / hz[np.argmax(spectrum > spectrum.max() / 2)] - 1) < 0.1
    return hz[near][np.argmax(spectrum[near])]


def correlations(a, b, least):
    """The correlation of two signals at each lag at which `least` values overlap. Returns
    the lags and the correlations."""
    a, b = a - a.mean(), b - b.mean()
    size = 2 ** int(np.ceil(np.log2(len(a) + len(b))))
    sums = np.fft.irfft(np.fft.rfft(a, size).conj() * np.fft.rfft(b, size))
    lags = np.arange(least - len(a), len(b) - least + 1)
    overlaps = np.minimum(len(a), len(b) - lags) - np.maximum(0, -lags)
    return lags, sums[lags] / overlaps / a.std() / b.std()
