"""A looped swell holds whole waves. The sound is one sine whose channels are a quarter cycle apart,
so together they give the level at every frame."""
import re

import numpy as np
import pytest

RATE = 8000
WAVES = ["-r", RATE, "--basis", "band", "--focus", 1, "--octaves", 1, "--frequency", 1000,
         "--swell", 1, "--motion-level", 0.6, "--loop"]


def find_troughs(loop):
    """Returns the frames at which the level is least, and how far each is above the lowest, in
    dB. Every whole wave ebbs to the same level; one that the crossfade cuts does not."""
    steps = np.log(np.hypot(loop[:, 0], loop[:, 1])[::32]) * 20 / np.log(10)
    found = np.flatnonzero((steps < np.roll(steps, 1)) & (steps <= np.roll(steps, -1)))
    return 32 * found, steps[found] - steps.min()


@pytest.mark.parametrize("flags, counts", [
    ("--motion-rate 0.11 -d 30", [3]), ("--motion-rate 0.11 -d 34 --seed 5", [4]),
    ("--motion-rate 0.2 -d 3.5", [1]), ("--motion-rate 0.1 -d 23.5 --start 1h", [2]),
    ("--motion-rate 0.14 -d 40 --swell-variation 1", range(4, 8)),
    ("--motion-rate 0.14 -d 25 --swell-variation 0.6 --start 77 --seed 9", range(2, 6)),
])
def test_every_wave_ebbs_fully(render, flags, counts):
    assert render.output(*WAVES, *flags.split(), "-o", "a.wav") == b""
    frames, heights_db = find_troughs(render.floats(*WAVES, *flags.split()))
    print(f"troughs at {frames / RATE} s, within {heights_db.max():.3f} dB")
    assert len(frames) in counts and heights_db.max() < 0.2


def test_the_settings_keep_the_rate_that_was_asked_for(render):
    path = render.file("a.wav", *WAVES, "--motion-rate", 0.11, "-d", 12)
    assert b"--motion-rate=0.11 " in path.read_bytes()
    render.output("--from", "a.wav", "-o", "b.wav")
    assert (render.folder / "b.wav").read_bytes() == path.read_bytes()


@pytest.mark.parametrize("flags", ["--motion-rate 20 -d 0.53", "--motion-rate 0.01 -d 140"])
def test_the_ends_of_the_rates_range_fit_too(render, flags):
    render.output(*WAVES, *flags.split(), "-o", "a.wav")


@pytest.mark.parametrize("flags, seconds", [("--sound-version 1", 31), ("", 3)])
def test_version_1_and_a_part_of_a_wave_get_a_warning_with_a_cure(render, flags, seconds):
    sound = [*WAVES, "--motion-rate", 0.11, *flags.split()]
    status, _, warning = render.run(*sound, "-d", seconds, "-o", "a.wav")
    assert status == 0 and "cut short" in warning
    frames, heights_db = find_troughs(render.floats(*sound, "-d", seconds))
    assert heights_db.max() > 1 or len(frames) != round(0.11 * seconds)
    better = round(float(re.search(r"-d (\S+)s", warning)[1]), 3)  # whole cycles of the sine
    render.output(*sound, "-d", better, "-o", "a.wav")
    frames, heights_db = find_troughs(render.floats(*sound, "-d", better))
    assert len(frames) == round(0.11 * better) and heights_db.max() < 0.2


def test_a_layer_fits_too_and_a_swept_rate_warns(render):
    render.output("-p", "pink", "--add", "surf", "-d", 13, "-r", RATE, "--loop", "-o", "a.wav")
    warning = render.run(*WAVES, "--motion-rate", "1..2..1", "-d", 2, "-o", "a.wav")[2]
    assert "--motion-rate" in warning
