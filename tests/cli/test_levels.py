"""--normalize, --ceiling and the fades, as FFmpeg measures them."""
import re
import subprocess

import numpy as np
import pytest

from formats import level_db


def make(render, *arguments):
    status, _, errors = render.run(*arguments, "-o", "a.wav")
    assert status == 0, errors
    return render.folder / "a.wav", errors


@pytest.mark.parametrize("target, flags", [
    (-23, "-p rain -d 5 --loop"),
    (-16, "-p white -d 1 -r 44100 -b 16"),
    (-30.5, "-p brown -d 3 -c 1 -r 96000"),
    (-23, "--level -80 -d 2"),
    (-28, "--level -80..-45@30%..-80@50% -d 8"),
    (-55, "-p surf -d 12 -r 22050"),
    (-20, "--note C3,G3 -d 2 --fade-out 1"),
    # These have a block close to the meter's gate.
    (-23, "-p surf -d 10 --fade-in 4 --fade-out 5"),
    (-30, "-p surf -d 10 --seed 49"),
    (-30, "-p thunder -d 10 --seed 10"),
    (-30, "-p cave-drips -d 5 --seed 85"),
    (-30, "-p wind -d 4 --fade-in 1 --fade-out 2 --seed 49"),
])
def test_loudness(render, ebur128, target, flags):
    path, errors = make(render, f"--normalize={target}LUFS", *flags.split())
    assert errors == "" and ebur128(path)[0] == pytest.approx(target, abs=0.15)


def test_a_batch_of_uneven_sounds_loses_no_file(render):
    render.output("-p", "cave-drips", "-d", 2, "-r", 16000, "--normalize=-35LUFS", "--count", 200,
                  "-o", "{n}.wav")
    assert len(list(render.folder.iterdir())) == 200


@pytest.mark.parametrize("bits", [16, 24, "float"])
@pytest.mark.parametrize("target", [0, -6.5])
def test_sample_peak(render, decode, bits, target):
    sound = decode(render.file("a.wav", "--normalize", f"{target}dBFS", "-b", bits))
    assert target - 0.01 < 20 * np.log10(np.abs(sound).max()) <= target


@pytest.mark.parametrize("flags", ["-p white", "-p violet -r 44100", "-p brown", "-p fire"])
def test_true_peak(render, ebur128, flags):
    path, _ = make(render, "--normalize=-1dBTP", "-d", 2, *flags.split())
    assert -1.3 <= ebur128(path)[1] <= -1


def test_a_target_that_would_clip_names_one_that_would_not(render, decode):
    message = render.complaint(2, "-d", 2, "--normalize=-3LUFS", "-o", "a.wav")
    assert "--ceiling" in message
    highest = re.search(r"would not is (\S+LUFS)", message)[1]
    assert 0.96 < np.abs(decode(render.file("a.wav", "-d", 2, "--normalize", highest))).max() < 1


@pytest.mark.parametrize("target, flags", [
    (-23, "-p fire -c 1 -d 10"), (-16, "-p fire -c 1 -d 10 --loop"),
    (-7, "-p white -d 2 -r 44100"), (-9, "-p pink -d 2 -b 16"), (-20, "-p vinyl -d 5"),
])
def test_ceiling_lets_a_sound_meet_its_loudness(render, ebur128, target, flags):
    flags = flags.split()
    path, errors = make(render, f"--normalize={target}LUFS", "--ceiling=-1dBTP", *flags)
    lufs, peak_db = ebur128(path, plays=2 if "--loop" in flags else 1)
    assert lufs == pytest.approx(target, abs=0.2) and peak_db <= -1
    assert peak_db < -1.5 or re.search(r"reduced the peaks by up to \d+\.\d dB", errors)


def test_the_limiter_is_smooth_and_leaves_the_rest_alone(render):
    flags = ["-d", 3, "-c", 1, "--level", -12]
    plain, limited = render.floats(*flags), render.floats(*flags, "--ceiling=-2dBFS")
    assert np.abs(plain).max() > 0.9 and 0.794 < np.abs(limited).max() <= 10 ** (-2 / 20)
    assert np.mean(plain == limited) > 0.2
    gains = limited / plain
    assert np.abs(np.diff(gains, axis=0)).max() < 0.005
    _, report = make(render, *flags, "--ceiling=-2dBFS")
    assert f"{-20 * np.log10(gains.min()):.1f} dB" in report


@pytest.mark.parametrize("frames", [300, 20000])
def test_the_limiter_goes_round_a_loop(render, frames):
    flags = ["-d", f"{frames}f", "-c", 1, "--level", -6, "--loop"]
    for seed in range(1, 6):
        gains = (render.floats(*flags, "--seed", seed, "--ceiling=-12dBTP") /
                 render.floats(*flags, "--seed", seed))[:, 0]
        assert gains.max() < 0.7
        assert abs(gains[0] - gains[-1]) <= np.abs(np.diff(gains)).max() + 1e-6


@pytest.mark.parametrize("flags, words", [
    ("--normalize=-23LUFS --enabled off", "silent"),
    ("--normalize=-1dBFS --enabled off", "silent"),
    ("--normalize=-23LUFS -d 0.3", "-1dBTP"),
    ("--normalize=-3LUFS --ceiling=-20dBFS", "no nearer"),
    ("--normalize=-23", "-23LUFS"),
    ("--normalize=3dBFS", "out of range"),
    ("--ceiling=-23LUFS", "-1dBTP"),
    ("--fade-in 2", "longer than the file"),
])
def test_refusals(render, flags, words):
    (render.folder / "a.wav").write_bytes(b"precious")
    assert words in render.complaint(2, "-d", 1, *flags.split(), "-o", "a.wav")


def test_fades_are_raised_cosines(render):
    def rise(frames):
        return 0.5 - 0.5 * np.cos(np.pi * np.minimum(np.arange(48000) / frames, 1))

    faded = render.floats("-d", 1, "--fade-in", "400ms", "--fade-out", "17001f")
    gains = rise(19200) * rise(17001)[::-1]
    assert np.abs(faded - render.floats("-d", 1) * gains[:, None]).max() < 1e-7
    assert level_db(faded[[0, -1]]) < -200


@pytest.mark.parametrize("flags, within_db", [
    ("-p brown --normalize=-20dBRMS", 0.011), ("-p rain -c 1 --loop --normalize=-33.3dbrms", 0.011),
    ("-p pink --normalize=-12dBRMS --ceiling=-1dBFS", 0.06),
])
def test_rms_as_sox_measures_it(render, flags, within_db):
    render.output("-q", "-d", 2, *flags.split(), "-o", "a.wav")
    stats = subprocess.run(["sox", "a.wav", "-n", "stats"], cwd=render.folder, capture_output=True,
                           text=True).stderr
    target = float(re.search(r"=(-[\d.]+)", flags)[1])
    assert float(re.search(r"RMS lev dB +(\S+)", stats)[1]) == pytest.approx(target, abs=within_db)
    assert "dBRMS, or add" in render.complaint(2, "--normalize=-3dBRMS", "-d", 1, "-o", "b.wav")
