#!/usr/bin/env python3
"""Measures how much fBm Ambience sounds like the recordings that it learns, and prints a table.

It learns the first 20 s of each, and plays 40 s at each of three seeds. A figure is the mean over
the seeds and the first two channels. Needs numpy, SciPy and FFmpeg.

  spectrum    the RMS error in dB of the third octaves from 50 Hz to 12.5 kHz, after the best gain
  statistics  the distance in auditory statistics; 0 is alike
  listener    the cosine between YAMNet's mean embeddings, which end at 8 kHz; 1 is alike
  heard as    YAMNet's likeliest class for the recording and the first seed; it is model-labelled

  unseen      ours against the recording's next 20 s, which were not learned
  itself      those 20 s against the first
  plain       Gaussian noise with the recording's spectrum
"""
import argparse
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import signal  # type: ignore[import]

import auditory
from listener import RATE as LISTENER_RATE, Heard, Listener, likeness
from tflite import Array

LEARNED_S, PLAYED_S, SEEDS = 20, 40, 3
COLUMNS = ["spectrum", "statistics", "statistics, unseen", "statistics, itself",
           "statistics, plain", "listener", "listener, unseen", "listener, itself",
           "listener, plain"]


class Description(NamedTuple):
    thirds_db: Array
    statistics: dict[str, Array]
    heard: Heard | None


def run(*command: object) -> bytes:
    result = subprocess.run(list(map(str, command)), stdin=subprocess.DEVNULL,
                            stdout=subprocess.PIPE)
    if result.returncode != 0:
        sys.exit(f"{command[0]} failed")
    return result.stdout


def read_channels(path: Path) -> Array:
    """Returns the first two channels, or the only one."""
    listing = run("ffprobe", "-v", "error", "-select_streams", "a:0", "-show_entries",
                  "stream=channels", "-of", "default=nw=1:nk=1", f"file:{path}")
    samples = run("ffmpeg", "-v", "error", "-t", PLAYED_S, "-i", f"file:{path}", "-map", "a:0",
                  "-ar", auditory.RATE, "-f", "f32le", "-")
    return np.frombuffer(samples, "<f4").reshape(-1, int(listing)).T[:2]


def learn_and_play(renderer: Path, recording: Path) -> list[Array]:
    with tempfile.TemporaryDirectory() as folder:
        run(renderer, "-q", f"--learn={recording}", "--learn-length", LEARNED_S, "-d", PLAYED_S,
            "-b", "float", "--seed", 1, "--count", SEEDS, "-o", Path(folder) / "{seed}.wav")
        return [read_channels(path) for path in sorted(Path(folder).iterdir())]


def describe(samples: Array, listener: Listener | None) -> Description:
    heard = listener.hear(signal.resample_poly(samples, LISTENER_RATE, auditory.RATE)) if (
        listener) else None
    return Description(auditory.third_octaves_db(samples), auditory.statistics(samples), heard)


def measure(renderer: Path, recording: Path,
            listener: Listener | None) -> tuple[dict[str, float], str]:
    """Returns those columns' figures that can be had, and what the sounds are heard as."""
    takes = learn_and_play(renderer, recording)
    figures: dict[str, list[float]] = {column: [] for column in COLUMNS}
    heard_as = ""

    def compare(suffix: str, real: Description, made: Description) -> None:
        figures["statistics" + suffix].append(auditory.distance(real.statistics, made.statistics))
        if real.heard and made.heard:
            figures["listener" + suffix].append(likeness(real.heard, made.heard))

    for channel, samples in enumerate(read_channels(recording)):
        first, rest = np.split(samples, [LEARNED_S * auditory.RATE])
        learned = describe(first, listener)
        played = [describe(take[channel], listener) for take in takes]
        compare(", plain", learned, describe(auditory.plain_noise(first, PLAYED_S), listener))
        for made in played:
            compare("", learned, made)
            error_db = auditory.spectrum_error_db(learned.thirds_db, made.thirds_db)
            figures["spectrum"].append(error_db)
        if len(rest) > 0.99 * len(first):  # a decoder may give a few samples fewer
            unseen = describe(rest, listener)
            compare(", itself", learned, unseen)
            for made in played:
                compare(", unseen", unseen, made)
        if channel == 0 and learned.heard and played[0].heard:
            heard_as = f"{learned.heard.likeliest}; {played[0].heard.likeliest}"
    return {column: float(np.mean(each)) for column, each in figures.items() if each}, heard_as


def print_row(title: str, figures: dict[str, float], last: str = "") -> None:
    cells = [f"{figures[column]:.3f}" if column in figures else "" for column in COLUMNS]
    print("|", " | ".join([title.replace("|", r"\|"), *cells, last]), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("recordings", nargs="+", type=Path, metavar="RECORDING")
    parser.add_argument("--weights", type=Path,
                        help="yamnet.tflite, with its labels; without it there is no listener")
    parser.add_argument("--build", type=Path, default=Path(__file__).resolve().parents[2] / "build",
                        help="the build folder")
    options = parser.parse_args()
    renderer = options.build / "tools/render/fbm-render"
    for path in renderer, *options.recordings:
        if not path.is_file():
            parser.error(f"there is no file {path}")
    try:
        listener = Listener(options.weights) if options.weights else None
    except (OSError, KeyError, zipfile.BadZipFile) as error:
        parser.error(f"{options.weights} is not YAMNet with its labels: {error}")

    print("|", " | ".join(["recording", *COLUMNS, "heard as"]), "|")
    print("|---" * (len(COLUMNS) + 2) + "|")
    columns: dict[str, list[float]] = {}
    for recording in options.recordings:
        figures, heard_as = measure(renderer, recording, listener)
        print_row(recording.stem, figures, heard_as)
        for column, figure in figures.items():
            columns.setdefault(column, []).append(figure)
    print_row("median", {column: float(np.median(each)) for column, each in columns.items()})
    print_row("worst", {column: min(each) if column.startswith("listener") else max(each)
                        for column, each in columns.items()})


if __name__ == "__main__":
    main()
