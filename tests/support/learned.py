"""A model that fbm-render has learned from samples, and plays through the built plugin."""
import struct

import numpy as np

from known_sounds import RATE
from renderer import Renderer


def write_wave(path, sound, rate):
    data = sound.astype("<f4").tobytes()
    frame_bytes = 4 * sound.shape[1]
    path.write_bytes(struct.pack("<4sI8sIHHIIHH4sI", b"RIFF", 36 + len(data), b"WAVEfmt ", 16, 3,
                                 sound.shape[1], rate, rate * frame_bytes, frame_bytes, 32,
                                 b"data", len(data)) + data)


class Learned:
    def __init__(self, build, folder, recording, *flags, rate=RATE):
        self.recording = recording
        self.render = Renderer(build / "tools/render/fbm-render", folder, folder)
        write_wave(folder / "recording.wav", recording, rate)
        status, _, self.warnings = self.render.run("-q", "--learn", "recording.wav", *flags,
                                                   "--save-preset", "Learned")
        assert status == 0, self.warnings
        (folder / "recording.wav").unlink()

    def play(self, seconds, *flags, rate=RATE, **controls):
        settings = [f"--{symbol}={value}" for symbol, value in controls.items()]
        sound = self.render.floats("-p", "Learned", "-d", seconds, "-r", rate, *flags, *settings)
        assert np.isfinite(sound).all()
        return sound
