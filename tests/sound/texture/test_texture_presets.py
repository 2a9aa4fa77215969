"""The presets have the spectrum and the movement that their names promise."""
import subprocess
from pathlib import Path

import numpy as np
import pytest

RATE = 48000
COLOURS = {"violet", "blue", "white", "pink", "brown", "calibration-band", "notched-noise"}


@pytest.fixture
def play(build, decode, tmp_path):
    def left_channel(preset, seconds):
        path = tmp_path / "sound.wav"
        subprocess.run([build / "tools/render/fbm-render", "-p", preset, "-d", str(seconds),
                        "-b", "float", "-o", path], check=True)
        return decode(path)[:, 0]
    return left_channel


def levels_db(sound, window_seconds):
    return 10 * np.log10(np.mean(sound.reshape(-1, round(RATE * window_seconds)) ** 2, axis=1))


def test_all_but_the_plain_colours_are_set_by_loudness():
    presets = list((Path(__file__).parents[3] / "presets/texture").glob("*.ttl"))
    by_rms = {path.stem for path in presets
              if '"level_mode" ; pset:value 1 ' not in path.read_text()}
    assert by_rms == COLOURS


@pytest.mark.parametrize("preset, low_hz, high_hz", [
    ("Thunder", 30, 120), ("Engine Room", 40, 150), ("Drone", 50, 120), ("Fire", 50, 400),
    ("Wind", 250, 800), ("Stream", 700, 1600), ("Shimmer", 1200, 4000), ("Rain", 2000, 5000),
    ("Sizzle", 3000, 8000),
])
def test_the_middle_of_the_power_is_where_it_belongs(play, preset, low_hz, high_hz):
    power = np.cumsum(np.abs(np.fft.rfft(play(preset, 20))) ** 2)
    assert low_hz < np.searchsorted(power, power[-1] / 2) / 20 < high_hz


@pytest.mark.parametrize("preset, least_db, most_db", [
    ("Waterfall", 0, 3), ("Rain", 0, 6), ("Wind", 6, 18), ("Gale", 8, 20), ("Surf", 9, 20),
    ("Thunder", 18, 40),
])
def test_steady_sounds_are_steady_and_weather_is_not(play, preset, least_db, most_db):
    quiet, loud = np.percentile(levels_db(play(preset, 60), 0.5), [5, 95])
    assert least_db < loud - quiet < most_db


@pytest.mark.parametrize("preset, seconds, period", [
    ("Surf", 90, 9), ("Thunder", 90, 15), ("Steam Train", 10, 1 / 3.2), ("Engine Room", 20, 1 / 6),
    ("Helicopter", 10, 1 / 11),
])
def test_waves_come_as_often_as_the_comment_says(play, preset, seconds, period):
    levels = levels_db(play(preset, seconds), 0.02)
    strongest = np.argmax(np.abs(np.fft.rfft(levels - levels.mean())))
    assert seconds / strongest == pytest.approx(period, rel=0.1)


@pytest.mark.parametrize("preset", ["Fire", "Vinyl", "Cave Drips"])
def test_crackles_and_drops_stand_far_above_their_bed(play, preset):
    sound = play(preset, 10)
    # Gaussian noise peaks about 14 dB above its RMS.
    assert 20 * np.log10(np.abs(sound).max()) - np.median(levels_db(sound, 0.02)) > 22
