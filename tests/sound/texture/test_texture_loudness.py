"""With `level_mode` at loudness, FFmpeg's EBU R 128 meter reads `level`."""
import re
import subprocess

import pytest


@pytest.fixture
def lufs(build, tmp_path):
    def measure(flags, mode="loudness"):
        path = tmp_path / "sound.wav"
        subprocess.run([build / "tools/render/fbm-render", "-d", "10", "-b", "float", "-o", path,
                        "--level=-30", "--level-mode", mode, *flags.split()], check=True)
        log = subprocess.run(["ffmpeg", "-nostats", "-i", path, "-af", "ebur128", "-f", "null",
                              "-"], capture_output=True, check=True, text=True).stderr
        loudness = float(re.findall(r"I: +(\S+) LUFS", log)[-1])
        print(flags, loudness)
        return loudness
    return measure


@pytest.mark.parametrize("hurst", [-1.5, -1.2, -1, -0.5, -0.1, 0, 0.3, 0.5, 0.8, 1])
def test_every_colour_is_as_loud_as_the_level(lufs, hurst):
    assert lufs(f"--hurst={hurst}") == pytest.approx(-30, abs=1)


@pytest.mark.parametrize("flags", [
    "--hurst=-1.5 -r 44100",
    "--hurst=-1.5 -r 96000",
    "--hurst=0.5 -r 22050",
    "--hurst=-0.5 --width 0",
    "--hurst=0.2 --lacunarity 5 --frequency 90",
    "--hurst=0.6 --basis midpoint",
    "--hurst=0.6 --basis ridged",
    "--hurst=-1 --basis perlin",
    "--hurst=1 --basis band --focus 0",
    "--hurst=0.3 --basis band --focus 1 --frequency 55",
    "--motion-colour 1 --motion-rate 2",
    "--band-low 500 --band-high 2000",
    "--band-low 3000 --hurst=-0.5",
    "--band-low 200 --band-high 400 --hurst 1.2",
    "--band-high 120 --grains 0.5 --grain-rate 300 --grain-frequency 150 --grain-decay 20",
    "--grains 1 --grain-rate 3000 --grain-frequency 6000 --grain-decay 1",
    "--grains 0.7 --grain-rate 300 --grain-frequency 70 --grain-decay 20",
])
def test_so_is_every_basis_rate_and_dense_cloud(lufs, flags):
    assert lufs(flags) == pytest.approx(-30, abs=1)


@pytest.mark.parametrize("rumble", ["--hurst 1.3", "--frequency 8 --hurst 1.5"])
def test_a_rumble_is_raised_only_so_far(lufs, rumble):
    assert lufs(rumble) - lufs(rumble, "rms") == pytest.approx(14.5, abs=0.2)
