"""--loop: the length, the seam, the level and the loop points."""
import re
import struct
import subprocess

import numpy as np
import pytest

from formats import END, level_db, riff_chunks, song, track

TONES = ["--basis", "band", "--focus", 1, "--frequency", 100, "--octaves", 3]


def seam_is_ordinary(loop, order=1):
    """Whether the steps across the seam, or their differences, are like those around them."""
    around = np.roll(loop, len(loop) // 2, axis=0)
    steps = np.abs(np.diff(around, order, axis=0)).max(axis=1)
    seam = np.arange(len(loop) // 2 - order, len(loop) // 2)
    return steps[seam].max() <= np.delete(steps, seam).max()


def test_every_texture_preset(render):
    presets = render.presets("texture")
    assert len(presets) >= 20
    for number, preset in enumerate(presets):
        frames = 48001 + 1237 * number
        overlap = frames // 2
        sound = ["-p", preset, "--sound-version", 1]  # which leaves the rate of waves as it is
        loop = render.floats(*sound, "--start", "480000f", "-d", f"{frames}f", "--loop")
        plain = render.floats(*sound, "--start", f"{480000 - overlap}f",
                              "-d", f"{frames + overlap}f")
        assert len(loop) == frames and seam_is_ordinary(loop), preset
        # Across the seam it is the plugin's own unbroken sound.
        across = np.vstack([loop[-20:], loop[:2000]])
        assert np.abs(across - plain[overlap - 20:overlap + 2000]).max() < 1e-4, preset
        # Half way through the crossfade it is as loud as the two sounds that meet there.
        middle = slice(overlap // 3, 2 * overlap // 3)
        levels = level_db(plain[:overlap][middle]), level_db(plain[-overlap:][middle])
        faded = level_db(loop[-overlap:][middle])
        assert min(levels) - 2 < faded < max(levels) + 1.5, preset


@pytest.mark.parametrize("duration", ["20ms", "0.3", "5"])
def test_deep_noise_has_no_click(render, duration):
    for seed in range(1, 5):
        loop = render.floats("--hurst", 1.2, "-d", duration, "--loop", "--seed", seed)
        assert all(seam_is_ordinary(loop, order) for order in (1, 2, 3))


def test_noise_keeps_its_level(render):
    loop = render.floats("-p", "white", "-d", 4, "--loop")
    assert [level_db(part) for part in np.split(loop, 16)] == pytest.approx([-20] * 16, abs=1.0)
    assert np.ptp([level_db(part) for part in np.split(loop, 16)]) < 0.25


@pytest.mark.parametrize("frames", [1, 2, 3, 127, 16384, 32769])
def test_any_length(render, soxi, frames):
    path = render.file("a.wav", "-d", f"{frames}f", "--loop", "--ceiling=-1dBTP")
    assert soxi("-s", path) == str(frames)
    sampler = struct.unpack("<15I", riff_chunks(path.read_bytes())[b"smpl"])
    assert (sampler[7], *sampler[10:13]) == (1, 0, 0, frames - 1)


@pytest.mark.parametrize("sound", [TONES, ["--note", "A3"]], ids=["partials", "note"])
def test_tones_keep_their_level_over_whole_cycles(render, sound):
    render.file("a.wav", *sound, "-d", 2, "--loop")
    loop = render.floats(*sound, "-d", 2, "--loop")
    assert np.ptp([level_db(part) for part in np.split(loop, 20)]) < 0.05
    assert seam_is_ordinary(loop)


def test_cut_tones_get_a_warning_with_a_cure(render):
    status, _, warning = render.run(*TONES, "-d", 1.004, "--loop", "-o", "a.wav")
    assert status == 0 and "whole cycles" in warning and "100 Hz" in warning
    assert re.search(r"-d (\S+)", warning)[1] == "48000f"


@pytest.mark.parametrize("name", ["a.flac", "a.ogg"])
def test_loop_tags(render, soxi, name):
    path = render.file(name, "-d", "12345f", "--loop")
    assert {"LOOPSTART=0", "LOOPLENGTH=12345"} <= set(soxi("-a", path).splitlines())
    assert soxi("-s", path) == "12345"


def test_aiff_loop_as_sox_reads_it(render):
    path = render.file("a.aiff", "-d", "12345f", "--loop")
    log = subprocess.run(["sox", "-V3", path, "-n"], capture_output=True, text=True).stderr
    assert re.search(r"Loop 0: start: +0\n.*end: +12345\n", log), log


def test_a_sweep_that_returns(render):
    loop = render.floats("--hurst", 1, "--level", "-40..-20..-40", "-d", 2, "--loop")
    assert seam_is_ordinary(loop)
    assert level_db(loop[43200:52800]) - level_db(np.roll(loop, 4800, axis=0)[:9600]) > 12


def test_lanes_stay_in_their_range(render):
    loop = render.floats("--plugin", "cv", "--frequency", 20, "--spread", 1, "--min-1", 0.8,
                         "-c", 1, "-d", 2, "--loop")
    assert seam_is_ordinary(loop) and 0.8 - 1e-6 <= loop.min() < loop.max() <= 1


def test_stepped_lanes_get_a_warning_with_a_cure(render):
    flags = ["-p", "semitone-melody", "-c", 1, "-d", 4, "--tempo", 90, "--loop", "-b", "float"]
    status, _, warning = render.run(*flags, "-o", "a.wav")
    assert status == 0 and "6 beats" in warning and "--loop-beats" in warning
    assert "6 beats" in render.run(*flags, "--loop-beats", 4, "-o", "a.wav")[2]
    for beats in 6, 3:
        render.output(*flags, "--loop-beats", beats, "-o", "a.wav")
        semitones = 12 * render.floats(*flags, "--loop-beats", beats)
        assert np.ptp(semitones) >= 1 and np.abs(semitones - semitones.round()).max() < 1e-4


def test_a_songs_last_release_sounds_over_its_start(render):
    (render.folder / "a.mid").write_bytes(
        song(track((480, [0x90, 60, 127]), (480, [0x80, 60, 0]), (0, END))))
    loop = render.floats("--midi", "a.mid", "--loop", "--release", 0.4)
    assert len(loop) == 48000 and seam_is_ordinary(loop)
    assert level_db(loop[:480]) > -26 and not loop[20000:23900].any()


def test_a_processed_loop(render):
    render.file("in.wav", "--hurst", 1.2, "-d", 1, "--loop")
    loop = render.floats("-i", "in.wav", "--pitch", 30, "--loop")
    assert len(loop) == 48000 and seam_is_ordinary(loop) and seam_is_ordinary(loop, 2)


@pytest.mark.parametrize("flags, words", [
    ("--fade-in 1", "--fade-in"), ("--fade-out 1", "--fade-out"), ("--hurst 0..1", "0..1..0"),
    ("--hurst 0..1@10s..0@20s", "--hurst"),
])
def test_ends_that_cannot_meet(render, flags, words):
    assert words in render.complaint(2, "--loop", *flags.split(), "-o", "a.wav")
