"""The samples in the files, as SoX and FFmpeg read them."""
import os
import re
import struct
import subprocess
import time
import wave

import numpy as np
import pytest


@pytest.mark.parametrize("name, bits", [
    ("a.wav", 24), ("a.WAV", 16), ("a.aiff", 24), ("a.AIF", 16), ("a.flac", 24), ("a.Flac", 16),
])
@pytest.mark.parametrize("channels", [1, 2])
def test_integers_are_the_floats_rounded(render, decode, soxi, name, bits, channels):
    settings = ["-d", "20001f", "-r", 44100, "-c", channels]
    exact = decode(render.file("exact.wav", *settings, "-b", "float"), channels)
    path = render.file(name, *settings, "-b", bits)
    assert soxi("-t", path)[:3] == name.lower()[2:5]
    facts = [int(soxi(flag, path)) for flag in ("-r", "-c", "-b", "-s")]
    assert facts == [44100, channels, bits, 20001]
    error_steps = (decode(path, channels) - exact) * 2 ** (bits - 1)
    assert np.abs(error_steps).max() <= (1.5 if bits == 16 else 0.5)
    assert abs(error_steps.mean()) < 0.02


def test_the_quick_way_to_24_bits_equals_the_plain_one(render, decode):
    """WAV takes the quick way, and AIFF the plain one. Loud samples hit half steps, and clip."""
    for name in "a.wav", "a.aiff":
        assert "clipped" in render.run("-d", 1, "--level", -6, "-o", name)[2]
    assert np.array_equal(decode(render.folder / "a.wav"), decode(render.folder / "a.aiff"))


@pytest.mark.parametrize("duration", ["1f", "0.1"])
def test_float_aiff_equals_float_wav(render, decode, duration):
    aiff, wav = (render.file(name, "-b", "float", "-d", duration) for name in ("a.aiff", "a.wav"))
    assert np.array_equal(decode(aiff), decode(wav))


def test_ogg_is_near_the_original(render, decode, soxi):
    path = render.file("a.ogg", "-d", 2, "-p", "brown")
    assert (soxi("-e", path), soxi("-s", path)) == ("Vorbis", "96000")
    exact = decode(render.file("a.wav", "-d", 2, "-p", "brown"))
    assert np.std(decode(path)[:96000] - exact) < 0.2 * np.std(exact)


def test_pythons_strict_reader_takes_the_wav(render):
    with wave.open(str(render.file("a.wav"))) as sound:
        assert sound.getparams()[:4] == (2, 3, 48000, 4800)


@pytest.mark.parametrize("level_db", [-20, -47.5])
def test_level_reaches_the_file(render, decode, level_db):
    sound = decode(render.file("a.wav", "-d", 5, "-r", 32000, "--level", level_db))
    assert 10 * np.log10(np.mean(sound ** 2, axis=0)) == pytest.approx([level_db] * 2, abs=0.5)


def test_dither_is_triangular_white_and_the_seeds_own(render, decode):
    def error_steps(seed):
        settings = ["-d", 4, "--level", -80, "--seed", seed]
        exact = decode(render.file("a.wav", *settings, "-b", "float")) * 32768
        return exact, decode(render.file("a.wav", *settings, "-b", 16)) * 32768 - exact

    exact, error = error_steps(1)
    # Only triangular dither gives an error of 1/4 step squared wherever the signal lies.
    place = np.floor(exact % 1 * 4)
    for quarter in range(4):
        assert abs(error[place == quarter].mean()) < 0.01
        assert error[place == quarter].var() == pytest.approx(0.25, abs=0.01)
    power = np.abs(np.fft.rfft(error.ravel())) ** 2
    correlation = np.fft.irfft(power)  # between channels and frames, at every distance
    assert np.abs(correlation[1:]).max() < 0.02 * correlation[0]
    assert abs(np.corrcoef(error.ravel(), error_steps(2)[1].ravel())[0, 1]) < 0.02


def test_a_longer_render_starts_like_a_shorter(render, decode):
    short, long = (decode(render.file("a.wav", "-b", 16, "-d", time)) for time in ("17001f", 1))
    assert np.array_equal(short, long[:17001])


def test_same_settings_give_the_same_bytes_at_another_time(render):
    def render_all():
        return [render.file(name, "-b", bits).read_bytes() for name, bits in [
            ("a.wav", 16), ("a.wav", "float"), ("a.aiff", "float"), ("a.flac", 24)]]

    first = render_all()
    time.sleep(1.1)  # libsndfile can put the time in a header
    assert render_all() == first


def test_seeds(render):
    assert render.sound() == render.sound("--seed", 1) != render.sound("--seed", 999999)
    seeds = set()
    for _ in range(3):
        status, _, errors = render.run("-q", "--seed", "random", "-d", 0.1, "-o", "a.wav")
        seed = re.fullmatch(r"fbm-render: seed (\d+)\n", errors)[1]
        assert status == 0
        assert (render.folder / "a.wav").read_bytes() == render.sound("--seed", seed)
        seeds.add(seed)
    assert len(seeds) > 1


def test_mono_is_width_0(render, decode):
    mono = decode(render.file("a.wav", "-c", 1), 1)
    assert np.array_equal(np.hstack([mono, mono]), decode(render.file("a.wav", "--width", 0)))


def test_the_transport_rolls(render):
    assert render.samples("--play", "rolling") == render.samples()


@pytest.mark.parametrize("bits", [16, 24])
def test_clipping_is_clamped_counted_and_curable(render, decode, bits):
    def loud(level_db, bits):
        status, _, errors = render.run("-d", 1, "--level", level_db, "-b", bits, "-o", "a.wav")
        assert status == 0
        return decode(render.folder / "a.wav"), errors

    exact, warning = loud(-3, "float")
    count = np.sum(np.abs(exact) > 1)
    assert count > 0 and f" {count} samples will clip" in warning
    clipped, warning = loud(-3, bits)
    assert f" {count} samples clipped" in warning
    assert np.abs(clipped - np.clip(exact, -1, 1)).max() <= 1.5 / 2 ** (bits - 1)
    cured, warning = loud(re.search(r"--level (\S+)", warning)[1], bits)
    assert warning == "" and 0.98 < np.abs(cured).max() < 1


@pytest.mark.parametrize("settings", ["-b 16", "-b float", "-c 1 -d 1001f", "-d 1f", "-d 25"])
def test_standard_output_equals_the_file(render, settings):
    arguments = settings.split()
    assert render.output("-d", 0.1, *arguments, "-o", "-") == render.sound(*arguments)


@pytest.mark.parametrize("hours, bits, width, kind", [
    (4, 24, 3, b"RIFF"), (4.2, 24, 3, b"RF64"), (100, "float", 4, b"RF64"),
])
def test_rf64_only_past_4_gib(render, hours, bits, width, kind):
    with render.start("-d", f"{hours}h", "-b", bits, "-o", "-") as process:
        head = process.stdout.read(1 << 16)
        process.stdout.close()
    frames = round(hours * 3600 * 48000)
    assert head[:4] == kind and b"PEAK" not in head[:200]
    size = struct.unpack_from("<Q", head, 28) if kind == b"RF64" else \
        struct.unpack_from("<I", head, head.index(b"data") + 4)
    assert size == (frames * 2 * width,)
    probe = subprocess.run("ffprobe -v error -show_entries stream=channels,bits_per_sample "
                           "-of csv=p=0 -".split(), input=head, capture_output=True, check=True)
    assert probe.stdout.decode().strip() == f"2,{8 * width}"


def test_past_4_gib_is_read_back_whole(render):
    """The silence that comes through the pipe is kept as a hole in the file, and takes no room."""
    path = render.folder / "a.wav"
    frames = 2 ** 29 + 5  # of 8 bytes
    with render.start("--enabled", "off", "-b", "float", "-d", f"{frames}f", "-o", "-", bufsize=0,
                      pipesize=1 << 20) as process, open(os.devnull, "wb") as nowhere:
        head = b"".join(process.stdout.read(1) for _ in range(4000))
        size = len(head)
        while count := os.splice(process.stdout.fileno(), nowhere.fileno(), 1 << 20):
            size += count
    assert (process.returncode, size) == (0, head.index(b"data") + 8 + 8 * frames)
    path.write_bytes(head)
    os.truncate(path, size)
    # Given the file itself, SoX would search gigabytes of silence for tags.
    told = subprocess.run(["sox", "--info", "-s", "-"], input=head, capture_output=True, check=True)
    assert int(told.stdout) == frames
    tail = subprocess.check_output(["ffmpeg", "-v", "error", "-ss", "11184", "-i", path,
                                    "-f", "f32le", "-"])
    path.unlink()
    assert len(tail) == 8 * (frames - 11184 * 48000)


def test_a_pipe_into_sox_and_ffmpeg(render):
    data = render.output("-d", 0.5, "--loop", "-o", "-")
    samples = data[-24000 * 6:]
    for command in "sox -t wav - -t s24 -", "ffmpeg -v warning -guess_layout_max 0 -i - -f s24le -":
        result = subprocess.run(command.split(), input=data, capture_output=True)
        assert (result.stdout, result.stderr) == (samples, b"")


def test_memory_does_not_grow_with_duration(render):
    def peak_kilobytes(duration):
        result = subprocess.run(
            ["/usr/bin/time", "-f", "%M", render.executable, "-r", "8000", "-d", duration, "--loop",
             "--normalize=-23LUFS", "--ceiling=-1dBFS", "-o", "/dev/null"],
            env=render.environment, capture_output=True, check=True)
        return int(result.stderr)

    assert peak_kilobytes("10m") < peak_kilobytes("10") + 1000  # the samples would take 38000
