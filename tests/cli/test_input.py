"""-i: Drift at work on files that SoX and FFmpeg made."""
import os
import subprocess

import numpy as np
import pytest

from formats import level_db

STILL = ["--pitch", 0]


def make(render, name, *options, seconds="30011s"):
    subprocess.run(["sox", "-R", "-r", "44100", "-c", "2", "-n", *map(str, options), name, "synth",
                    seconds, "pinknoise", "sine", "440", "vol", "0.5"],
                   cwd=render.folder, check=True)
    return render.folder / name


@pytest.mark.parametrize("name, options", [
    ("in.wav", ["-b", 16]), ("in.flac", ["-b", 24]), ("in.aiff", ["-b", 16, "-c", 1]),
    ("in.wav", ["-b", 24, "-r", 8000]), ("in.w64", ["-e", "float", "-b", 32, "-r", 192000]),
])
def test_with_no_depth_the_input_comes_back_in_time(render, decode, soxi, name, options):
    source = make(render, name, *options)
    render.output("--plugin", "drift", *STILL, "-i", name, "-o", "a.wav")
    for flag in "-r", "-c", "-s":
        assert soxi(flag, render.folder / "a.wav") == soxi(flag, source)
    channels = int(soxi("-c", source))
    expected = decode(source, channels)
    assert level_db(decode(render.folder / "a.wav", channels) - expected) < level_db(expected) - 90


def test_the_input_may_be_the_output(render):
    path = make(render, "in.wav", "-b", 16)
    flags = ["-i", "in.wav", "--pitch", 40, "--normalize=-3dBFS"]
    expected = render.output(*flags, "-b", 16, "-o", "-")
    render.output(*flags, "-o", "in.wav")
    assert render.contents() == {path: expected}


def test_a_pipe_of_unknown_length(render):
    path = make(render, "in.wav", "-b", 16)
    expected = render.floats("-i", "in.wav", "--normalize=-3dBFS")
    for kind in "wav", "flac":
        data = subprocess.check_output(["ffmpeg", "-v", "error", "-i", path, "-f", kind, "-"])
        with render.start("-i", "-", "--normalize=-3dBFS", "-b", "float", "-o", "-",
                          stdin=subprocess.PIPE) as process:
            output, errors = process.communicate(data)
        assert errors == b"" and output.endswith(expected.astype("<f4").tobytes())


def test_jobs_share_an_input(render):
    make(render, "in.ogg")
    render.output("-i", "in.ogg", "--count", 4, "-j", 4, "-o", "{n}.wav")
    for n in 1, 4:
        assert (render.output("-i", "in.ogg", "--seed", n, "-o", "-") ==
                (render.folder / f"{n}.wav").read_bytes())


def test_channels(render, decode):
    stereo = decode(make(render, "stereo.wav", "-b", 16))
    mixed = render.floats("-i", "stereo.wav", *STILL, "-c", 1, "--pan", 1)
    assert np.abs(mixed[:, 0] - stereo.mean(axis=1)).max() < 1e-5
    make(render, "mono.wav", "-b", 16, "-c", 1)
    panned = render.floats("-i", "mono.wav", "--pan", 1)
    assert panned.shape == (30011, 2) and level_db(panned[:, 0] - panned[:, 1]) > -50


def test_a_longer_duration_adds_silence(render):
    make(render, "in.wav", "-b", 16)
    sound = render.floats("-i", "in.wav", "-d", 1)
    assert len(sound) == 44100 and sound[27000:28000].all() and level_db(sound[32000:]) < -150


def test_a_looped_input_repeats(render):
    once = render.floats("-i", make(render, "in.flac"), *STILL)
    thrice = render.floats("-i", "in.flac", *STILL, "--loop", "-d", f"{3 * 30011}f")
    assert level_db(thrice - np.tile(once, (3, 1))) < level_db(once) - 60
    assert "multiple of its 30011f" in render.run("-i", "in.flac", "--loop", "-d", 1, "-o", "-")[2]


@pytest.mark.parametrize("name, options", [
    ("in.wav", "-b 8"), ("in.wav", "-b 16"), ("in.wav", "-b 32"), ("in.wav", "-e float -b 32"),
    ("in.wav", "-e float -b 64"), ("in.aiff", "-b 8"), ("in.aiff", "-b 32"), ("in.flac", "-b 8"),
    ("in.flac", "-b 16"),
])
def test_a_replaced_input_keeps_its_sample_format(render, decode, soxi, name, options):
    path = make(render, name, *options.split())
    before, sound = [soxi(flag, path) for flag in ("-e", "-b")], decode(path)
    render.output("-i", name, *STILL, "-o", name)
    assert [soxi(flag, path) for flag in ("-e", "-b")] == before
    assert np.abs(decode(path) - sound).max() < 1e-5 + 1.6 / 2 ** (int(before[1]) - 1)


def test_an_input_is_not_replaced_by_a_worse_result(render):
    make(render, "in.wav", "-b", 16)
    assert "clip" in render.complaint(2, "-p", "pink", "--level", 0, "-i", "in.wav", "-o", "in.wav")
    make(render, "law.wav", "-e", "u-law")
    assert "--bits" in render.complaint(2, "-i", "law.wav", "-o", "law.wav")


def test_texture_is_added_to_an_input(render, decode):
    source = decode(make(render, "in.wav", "-b", 16))
    noise = render.floats("-p", "vinyl", "-r", 44100, "-d", "30011f")
    assert np.abs(render.floats("-p", "vinyl", "-i", "in.wav") - source - noise).max() < 1e-6


@pytest.mark.parametrize("flags, words", [
    ("-i missing.wav", "No such file"), ("-i empty.wav", "empty"), ("-i header.wav", "empty"),
    ("-i text.wav", "not audio"), ("-i six.wav", "6 channels"), ("-i slow.wav", "4000 Hz"),
    ("-i .", "folder"), ("-i in.flac -r 48000", "44100 Hz"),
    ("-i in.flac --start 1", "past the end"), ("--plugin drift", "-i FILE"),
    ("--plugin synth -i in.flac", "--plugin drift"),
])
def test_unusable_input(render, flags, words):
    (render.folder / "empty.wav").touch()
    (render.folder / "text.wav").write_text("This is not sound.\n" * 9)
    make(render, "in.flac")
    os.truncate(make(render, "header.wav", "-b", 16), 44)
    make(render, "six.wav", "-c", 6, seconds="9s")
    make(render, "slow.wav", "-r", 4000, seconds="99s")
    assert words in render.complaint(2, *flags.split(), "-o", "a.wav")


@pytest.mark.parametrize("pan, channels", [("0", 1), ("0..0", 1), ("-1", 2), ("0..1", 2),
                                           ("-1..0", 2), ("0..-1..0", 2)])
def test_a_mono_input_turns_stereo_if_the_pan_ever_leaves_the_centre(render, pan, channels):
    make(render, "mono.wav", "-b", 16, "-c", 1)
    sound = render.floats("--plugin", "texture", "-i", "mono.wav", "--width", 0, f"--pan={pan}")
    assert sound.shape[1] == channels
    assert channels == 1 or level_db(sound[:, 0] - sound[:, 1]) > -50
