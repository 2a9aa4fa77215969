"""--exact periodic and --crest, judged by numpy's FFT."""
import numpy as np
import pytest

from formats import level_db


def periodic(render, frames, *flags):
    return render.floats("--exact", "periodic", "-d", f"{frames}f", *flags)


def check_spectrum(sound, hurst=0.0, low_hz=20, high_hz=20000, rate=48000):
    hz = np.arange(len(sound) // 2 + 1) * rate / len(sound)
    inside = (hz >= low_hz) & (hz <= high_hz)
    for channel in sound.T:
        db = 20 * np.log10(np.abs(np.fft.rfft(channel)) + 1e-30)
        assert np.ptp(db[inside] + 10 * (2 * hurst + 1) * np.log10(hz[inside])) < 0.01
        assert db[~inside].max() < db.max() - 120


@pytest.mark.parametrize("frames", [48000, 65536, 44100, 30030, 10007, 2 * 10007, 17, 4, 2 ** 22])
def test_every_bin_is_on_the_law_at_any_length(render, frames):
    sound = periodic(render, frames)
    check_spectrum(sound)
    assert [level_db(channel) for channel in sound.T] == pytest.approx([-20, -20], abs=0.001)


@pytest.mark.parametrize("hurst, low, high, rate", [
    (-0.5, 20, 20000, 8000), (0.5, 500, 2000, 44100), (-1.2, 10, 40000, 96000),
    (1.3, 20, 900, 48000), (1.33, 20, 20000, 48000),
])
def test_slope_band_and_level(render, hurst, low, high, rate):
    sound = periodic(render, rate, "--hurst", hurst, "--band-low", low, "--band-high", high, "-r",
                     rate, "--level", -31.5)
    check_spectrum(sound, hurst, low, high, rate)
    assert level_db(sound) == pytest.approx(-31.5, abs=0.001)


def test_channels_and_seeds_are_unrelated(render):
    sounds = np.hstack([periodic(render, 48000, "--hurst", -0.5, "--seed", n) for n in (1, 2)])
    assert np.abs(np.corrcoef(sounds.T) - np.eye(4)).max() < 0.03


@pytest.mark.parametrize("crest", [4, 6, 9.5, 12, 20])
@pytest.mark.parametrize("hurst, low, high", [(0, 20, 20000), (-0.5, 20, 20000), (0, 500, 2000)])
def test_crest(render, crest, hurst, low, high):
    sound = periodic(render, 24000, "--crest", f"{crest}dB", "--hurst", hurst, "--band-low", low,
                     "--band-high", high)
    check_spectrum(sound, hurst, low, high)
    assert 20 * np.log10(np.abs(sound).max(axis=0)) + 20 == pytest.approx([crest] * 2, abs=0.05)


def test_any_format_with_loop_points_and_again(render, decode, soxi):
    flags = ["--exact", "periodic", "--crest", 6, "--loop", "--normalize=-1dBFS"]
    path = render.file("a.flac", *flags)
    assert soxi("-b", path) == "24" and b"LOOPLENGTH=4800" in path.read_bytes()
    assert level_db(decode(path)) == pytest.approx(-7, abs=0.05)
    assert render.file("b.flac", "--from", "a.flac").read_bytes() == path.read_bytes()


@pytest.mark.parametrize("arguments, words", [
    ("--crest 3dB", "from 4"), ("--crest 40 -d 0.01", "no nearer"), ("--hurst 0..1", "sweep"),
    ("--band-low 900 --band-high 800", "under --band-high"), ("-d 1f", "none is in the band"),
    ("--band-low 5000 -r 8000", "leaves nothing"), ("--fade-in 1", "--exact"), ("-d 2m", "at most"),
    ("--exact fgn --crest 6", "--exact periodic"),
])
def test_wrong_call(render, arguments, words):
    assert words in render.complaint(2, "--exact", "periodic", *arguments.split(), "-o", "a.wav")


@pytest.mark.parametrize("arguments, words", [
    ("--band-low 900 --band-high 900", "under --band-high"), ("--band-low 20000", "leaves nothing"),
    ("--band-low 100..3000..100 --band-high 2000", "at 3000 Hz"),
    ("--band-low 950 --band-high 1050 --notch 1000", "--notch"),
])
def test_textures_band_must_leave_something(render, arguments, words):
    assert words in render.complaint(2, *arguments.split(), "-o", "a.wav")
