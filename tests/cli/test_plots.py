"""--plot: the files, and the H that it measures back."""
import re
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest


def plot(render, name, flags):
    status, _, errors = render.run(*flags.split(), "--plot", name)
    assert status == 0, errors
    return errors


@pytest.mark.parametrize("hurst, error, flags", [
    (-1, 0.02, "-d 4"), (0, 0.02, "-d 4 -r 44100 -c 1"), (1.2, 0.03, "-d 4"),
    (0.6, 0.05, "--plugin cv --octaves 12 --spread 0 -d 40 -r 8000"),
    (0.7, 0.15, "--note A1 --shape fbm -d 1"),
    (0.1, 0.02, "--exact fbm -d 1"), (0.9, 0.02, "--exact fgn -d 1"),
])
def test_h_is_measured_back(render, hurst, error, flags):
    finding = plot(render, "a.svg", f"--hurst {hurst} {flags}").replace("\u2212", "-")
    measured = re.search(r"Measured H = (\S+), by (a least-squares|the variance)", finding)
    assert float(measured[1]) == pytest.approx(hurst, abs=error)
    assert ElementTree.parse(render.folder / "a.svg").getroot().tag.endswith("svg")


def test_it_measures_the_sound_and_not_the_setting(render):
    finding = plot(render, "a.svg", "-d 2 --hurst 0 --filter lowpass --cutoff 20 -r 16000")
    assert float(re.search(r"H = (\S+),", finding)[1]) > 1.7  # 12 dB an octave adds 2


def test_the_picture_follows_the_sound_and_leaves_it_alone(render):
    plot(render, "a.PNG", "-d 1 --level -20..-20@45%..-80@50% -o a.wav")
    assert (render.folder / "a.wav").read_bytes() == render.sound(
        "-d", 1, "--level", "-20..-20@45%..-80@50%")
    pixels = np.frombuffer(subprocess.check_output(
        ["ffmpeg", "-v", "error", "-i", render.folder / "a.PNG", "-vf", "scale=100:100",
         "-pix_fmt", "gray", "-f", "rawvideo", "-"]), np.uint8).reshape(100, 100)
    assert pixels[15:48, 10:45].mean() > 2 * pixels[15:48, 60:95].mean()  # the waveform
    assert pixels[62:90, 58:72].mean() > 3 * pixels[62:90, 82:95].mean()  # the spectrogram


@pytest.mark.parametrize("flags", [
    "-d 1f", "-d 17f", "-d 0.1 --enabled off", "--plugin cv -c 1 -d 2f", "-o a.mid",
    "--plugin cv --depth 0 -d 1", "--wavetable 2 --shape koch", "--exact fbm -d 3f", "-i in.wav",
])
def test_odd_sounds_are_drawn(render, flags):
    render.file("in.wav")
    assert "nan" not in plot(render, "a.svg", flags)
    assert not re.search(r'[ "(](nan|inf)\b', (render.folder / "a.svg").read_text())


def test_wrong_names(render):
    assert ".png or .svg" in render.complaint(2, "--plot", "a.jpg", "-o", "a.wav")
    assert "folder" in render.complaint(1, "--plot", "no/a.png", "-o", "a.wav")
