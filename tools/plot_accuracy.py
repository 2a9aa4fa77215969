#!/usr/bin/env python3
"""Usage: tools/plot_accuracy.py [BUILD]

Runs the slope test, and draws what it measured in docs/images/accuracy.png. Needs matplotlib.
"""
import math
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import matplotlib.pyplot as plt  # type: ignore[import]

CENTRES_HZ = [1000 * 10 ** (band / 10) for band in range(-17, 14)]
COLOURS = {-1.5: "#9050d0", -1.0: "#3070e0", -0.5: "#808080", 0.0: "#e060a0", 0.5: "#a06030",
           1.0: "#c03020", 1.5: "#202020"}


class Take(NamedTuple):
    hurst: float
    rate_hz: int
    errors_db: list[float]  # from the power law, after the best gain


def measure(build: Path) -> list[Take]:
    log = subprocess.run([build / "tests/sound-texture-slope", "*every_rate"], check=True,
                         env={**os.environ, "FBM_LONG": "1"}, stdout=subprocess.PIPE,
                         text=True).stdout
    takes = []
    for hurst, rate, text in re.findall(r"H +(\S+) at +(\d+) Hz.*\n +bands:(.*)", log):
        bands = [float(value) for value in text.split()]
        middle = (min(bands) + max(bands)) / 2
        takes.append(Take(float(hurst), int(rate), [band - middle for band in bands]))
    return takes


def draw(takes: list[Take], path: Path) -> None:
    figure, (spectra, errors) = plt.subplots(1, 2, figsize=(11, 4), layout="constrained")
    for take in takes:
        colour = COLOURS[take.hurst]
        errors.semilogx(CENTRES_HZ, take.errors_db, color=colour, linewidth=0.8)
        if take.rate_hz == 48000:
            ideal = [-10 * (2 * take.hurst + 1) * math.log10(hz / 1000) for hz in CENTRES_HZ]
            spectra.semilogx(CENTRES_HZ, ideal, color=colour, linewidth=0.8)
            measured = [law + error for law, error in zip(ideal, take.errors_db)]
            spectra.semilogx(CENTRES_HZ, measured, ".", color=colour, label=f"H = {take.hurst:g}")
    spectra.set(title="Third octaves at 48 kHz (dots), and the power law",
                ylabel="power density (dB from 1 kHz)")
    spectra.legend(ncols=2, fontsize=8)
    errors.set(title="Their distance from it, at 44.1, 48, 96 and 192 kHz", ylabel="dB",
               ylim=(-0.5, 0.5))
    for axes in spectra, errors:
        axes.set(xlabel="frequency (Hz)")
        axes.grid(alpha=0.3)
    figure.savefig(path, dpi=90)


if __name__ == "__main__":
    root = Path(__file__).resolve().parent.parent
    draw(measure(Path(sys.argv[1]) if sys.argv[1:] else root / "build"),
         root / "docs/images/accuracy.png")
