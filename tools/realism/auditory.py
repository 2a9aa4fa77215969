"""A sound's spectrum, and the statistics by which the ear tells one texture from another, after
McDermott and Simoncelli (Neuron, 2011)."""
import numpy as np
from scipy import fft, signal, stats  # type: ignore[import]

from tflite import Array

RATE, ENVELOPE_RATE, BANDS = 32000, 400, 30
DECIMATION = 8  # the widest band fits in an eighth of the rate
MODULATIONS_HZ = 2.0 ** np.arange(-1, 8)
THIRDS_HZ = 1000 * 2 ** (np.arange(-13, 12) / 3)

# Brings the kinds of statistics to a like size: about the spread of each among natural textures.
SCALES = {"depth": 0.4, "skew": 0.8, "correlation": 0.2, "modulation": 0.1,
          "joint modulation": 0.2, "onsets": 0.4}


def erb(hz: Array) -> Array:
    return np.asarray(9.265 * np.log1p(hz / 228.8))


def envelopes(samples: Array) -> Array:
    """Compressed envelopes of half-cosine bands that are evenly spaced on the ear's scale."""
    samples = samples[:len(samples) // RATE * RATE]
    spectrum, places = fft.rfft(samples), erb(fft.rfftfreq(len(samples), 1 / RATE))
    lowest, highest = erb(np.array([40, 14000]))
    edges = np.linspace(lowest, highest, BANDS + 2)
    rows = []
    for low, high in zip(edges, edges[2:]):
        inside = slice(*np.searchsorted(places, (low, high)))
        gains = np.sin(np.pi * (places[inside] - low) / (high - low)).astype(np.float32)
        sizes = np.abs(fft.ifft(spectrum[inside] * gains, len(samples) // DECIMATION)) ** 0.3
        rows.append(sizes.reshape(-1, RATE // DECIMATION // ENVELOPE_RATE).mean(1))
    return np.array(rows, np.float64)


def statistics(samples: Array) -> dict[str, Array]:
    rows = envelopes(samples)
    centred = rows - rows.mean(1, keepdims=True)
    spectra, hz = fft.rfft(centred), fft.rfftfreq(rows.shape[1], 1 / ENVELOPE_RATE)
    pairs = np.triu_indices(BANDS, 1)
    shares, joint = [], []
    for centre_hz in MODULATIONS_HZ:
        octaves = np.clip(np.log2(np.maximum(hz, 1e-9) / centre_hz), -1, 1)
        part = fft.irfft(spectra * np.cos(np.pi / 2 * octaves))
        shares.append(part.std(1) / centred.std(1))
        if centre_hz >= 2:
            joint.append(np.corrcoef(part)[pairs])
    return {"depth": np.log(centred.std(1) / rows.mean(1)),
            "skew": np.arcsinh(stats.skew(rows, 1)),
            "correlation": np.corrcoef(rows)[pairs],
            "modulation": np.array(shares),
            "joint modulation": np.array(joint),
            "onsets": np.arcsinh(stats.skew(rows[:, 3:] - rows[:, :-3], 1))}


def distance(a: dict[str, Array], b: dict[str, Array]) -> float:
    """0 is alike."""
    return float(np.mean([np.sqrt(np.mean((a[kind] - b[kind]) ** 2)) / scale
                          for kind, scale in SCALES.items()]))


def third_octaves_db(samples: Array) -> Array:
    hz, power = signal.welch(samples, RATE, nperseg=16384)
    edges = np.outer(THIRDS_HZ, 2 ** np.array([-1 / 6, 1 / 6]))
    return np.array([10 * np.log10(power[(hz >= low) & (hz < high)].sum() + 1e-30)
                     for low, high in edges])


def spectrum_error_db(real_db: Array, made_db: Array) -> float:
    """The RMS error after the best gain, of the bands within 50 dB of the strongest."""
    return float((made_db - real_db)[real_db > real_db.max() - 50].std())


def plain_noise(samples: Array, seconds: int) -> Array:
    """Gaussian noise with the same spectrum, which is the best that an equaliser can do."""
    hz, power = signal.welch(samples, RATE, nperseg=4096)
    white = fft.rfft(np.random.default_rng(1).standard_normal(seconds * RATE))
    gains = np.sqrt(np.interp(fft.rfftfreq(seconds * RATE, 1 / RATE), hz, power * RATE / 2))
    return np.asarray(fft.irfft(white * gains), np.float32)
