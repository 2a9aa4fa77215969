"""YAMNet, Google's classifier of AudioSet's 521 kinds of sound, as a stand-in for ears."""
import zipfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tflite import Array, Layer, Operation, read_layers

RATE = 16000
WINDOW_SAMPLES, HOP_SAMPLES, FFT_SIZE = 400, 160, 512
PATCH_FRAMES, MEL_BANDS = 96, 64
RMS = 0.05  # every sound is heard at this level


class Heard(NamedTuple):
    embedding: Array
    likeliest: str


def convolve(x: Array, layer: Layer) -> Array:
    """`x` is patches by frames by bands by features. A kernel is 1 by 1, or 3 by 3."""
    weights, stride = layer.weights, layer.stride
    if weights.shape[1] == 1:
        return np.reshape(x.reshape(-1, x.shape[3]) @ weights[:, 0, 0].T, (*x.shape[:3], -1))
    height, width = x.shape[1:3]
    edge = (2 - stride, 1)
    padded = np.pad(x, ((0, 0), edge, edge, (0, 0)))
    # The one full convolution has a single feature to read, so it too is a product.
    taps = weights[0] if layer.operation == Operation.DEPTHWISE_CONVOLUTION else (
        np.moveaxis(weights[..., 0], 0, -1))
    return np.asarray(sum(padded[:, i:i + height:stride, j:j + width:stride] * taps[i, j]
                          for i in range(3) for j in range(3)))


class Listener:
    def __init__(self, path: Path) -> None:
        with zipfile.ZipFile(path) as archive:  # the labels are appended to the model as a zip file
            self.labels = archive.read("yamnet_label_list.txt").decode().splitlines()
        self.window, self.mel, *self.network, self.classes = read_layers(path.read_bytes())

    def hear(self, samples: Array) -> Heard:
        """Takes one channel at RATE, and gives the mean over its patches of 0.96 s."""
        samples = samples * (RMS / max(samples.std(), 1e-12))
        frames = np.lib.stride_tricks.sliding_window_view(samples, WINDOW_SAMPLES)[::HOP_SAMPLES]
        frames = frames[:len(frames) // PATCH_FRAMES * PATCH_FRAMES]
        spectra = np.abs(np.fft.rfft(frames * self.window.weights, FFT_SIZE))
        x = np.log(spectra @ self.mel.weights.T + self.mel.bias).astype(np.float32)
        x = x.reshape(-1, PATCH_FRAMES, MEL_BANDS, 1)
        for layer in self.network:
            x = np.clip(convolve(x, layer) + layer.bias, 0, layer.ceiling)
        embeddings = x.mean((1, 2))
        scores = 1 / (1 + np.exp(-(embeddings @ self.classes.weights.T + self.classes.bias)))
        return Heard(embeddings.mean(0), self.labels[scores.mean(0).argmax()])


def likeness(a: Heard, b: Heard) -> float:
    """The cosine between the embeddings; 1 is alike."""
    lengths = np.linalg.norm(a.embedding) * np.linalg.norm(b.embedding)
    return float(a.embedding @ b.embedding / lengths)
