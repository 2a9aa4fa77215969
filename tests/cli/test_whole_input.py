"""-i reads to the true end of files whose headers do not say where that is."""
import functools
import shlex
import struct
import subprocess
import tempfile

import numpy as np
import pytest

from formats import level_db, riff_chunks

RATE = 44100
STILL = ["--pitch", 0]


@functools.cache
def encoded(seconds, kind, options="", seekable=True):
    """Noise and then as much silence, which is what misleads an estimate of an MP3's length."""
    source = f"anoisesrc=d={seconds / 2}:r={RATE}:a=0.2:seed=1,apad=pad_dur={seconds / 2}"
    command = ["ffmpeg", "-v", "error", "-f", "lavfi", "-i", source, *options.split(), "-f", kind]
    if not seekable:
        return subprocess.check_output([*command, "-"])
    with tempfile.NamedTemporaryFile() as file:
        subprocess.run([*command, "-y", file.name], check=True)
        return file.read()


def read(render, data):
    """The samples that come of a file with these bytes, and the warnings."""
    (render.folder / "in.wav").write_bytes(data)
    status, output, errors = render.run("-i", "in.wav", *STILL, "-b", "float", "-o", "-")
    assert status == 0, errors
    chunks = riff_chunks(output)
    return np.frombuffer(chunks[b"data"], "<f4").reshape(-1, chunks[b"fmt "][2]), errors


def expect_damage(render, data, words):
    sound, errors = read(render, data)
    assert errors.startswith("fbm-render: warning: 'in.wav'") and errors.count("\n") == 1, errors
    assert words in errors
    assert "not replaced" in render.complaint(2, "-i", "in.wav", "-o", "in.wav")
    return sound


@pytest.mark.parametrize("options", ["-q:a 2", "-q:a 2 -id3v2_version 0", "-q:a 5 -ar 16000 -ac 2",
                                     "-b:a 320k -write_id3v1 1 -metadata title=T"])
def test_an_mp3_with_no_length(render, decode, options):
    sound, errors = read(render, encoded(4, "mp3", options, seekable=False))
    expected = decode((render.folder / "in.wav").rename(render.folder / "in.mp3"), sound.shape[1])
    assert errors == "" and sound.shape == expected.shape
    assert level_db(sound - expected) < level_db(expected) - 60


@pytest.mark.parametrize("kind, options", [
    ("ogg", ""), ("ogg", "-fflags bitexact"), ("opus", ""), ("mp3", "-q:a 2"), ("flac", ""),
    ("mp3", "-write_id3v1 1 -metadata title=T"), ("mp3", "-id3v2_version 0"), ("wav", ""),
])
def test_joined_files_give_every_part(render, kind, options):
    files = [encoded(seconds, kind, options) for seconds in (1, 2, 1)]
    expected = np.vstack([read(render, data)[0] for data in files])
    sound, errors = read(render, b"".join(files))
    assert errors == "" and len(sound) == 4 * (48000 if kind == "opus" else RATE)
    assert np.abs(sound - expected).max() < 1e-4


def test_a_part_in_another_format(render):
    stereo, mono = encoded(1, "ogg", "-ac 2"), encoded(1, "ogg")
    sound, errors = read(render, stereo + mono)
    assert errors == "" and np.abs(sound[RATE:] - read(render, mono)[0]).max() < 1e-4
    assert len(expect_damage(render, mono + encoded(1, "ogg", "-ar 8000"), "8000 Hz")) == RATE


@pytest.mark.parametrize("kind, options", [
    ("wav", ""), ("wav", "-rf64 always"), ("wav", "-c:a adpcm_ms"), ("aiff", ""), ("w64", ""),
    ("caf", ""), ("au", ""), ("flac", ""), ("ogg", "-page_duration 50000"), ("mp3", ""),
])
def test_a_file_that_is_cut_short(render, kind, options):
    data = encoded(4, kind, options)
    whole, errors = read(render, data)
    assert errors == ""
    sound = expect_damage(render, data[:len(data) * 2 // 5 | 1], "cut short")
    assert RATE / 2 < len(sound) < 2 * RATE
    assert np.abs(sound[:-2048] - whole[:len(sound) - 2048]).max() < 1e-4


def test_the_warning_says_how_much_is_there(render):
    data = encoded(4, "wav")
    expect_damage(render, data[:-3 * 2 * RATE], "1.00 s of 4.00 s")


@pytest.mark.parametrize("kind, options, place", [
    ("ogg", "-page_duration 50000", 0.5), ("ogg", "", 0.3), ("ogg", "", 0.95), ("flac", "", 0.5),
    ("mp3", "", 0.4),
])
def test_damage_within_a_file(render, kind, options, place):
    data = bytearray(encoded(4, kind, options))
    start = int(len(data) * place)
    data[start:start + 500] = b"\x55" * len(data[start:start + 500])
    assert len(expect_damage(render, bytes(data), "damaged")) > 2.5 * RATE


@pytest.mark.parametrize("size", [0, 2 * 1000, 0x7FFFF000, 0xFFFFFFFF])
def test_a_wav_that_its_recorder_never_finished(render, size):
    data = encoded(1, "wav")
    start = data.index(b"data") + 8
    header = b"RIFF" + struct.pack("<I", start - 8) + data[8:start - 4] + struct.pack("<I", size)
    sound = expect_damage(render, header + data[start:], "never finished")
    assert np.array_equal(sound, read(render, data)[0])


@pytest.mark.parametrize("kind, options", [("aiff", ""), ("wav", "-rf64 always"), ("w64", "")])
def test_other_headers_with_no_length(render, kind, options):
    sound = expect_damage(render, encoded(1, kind, options, seekable=False), "never finished")
    assert np.array_equal(sound[:RATE], read(render, encoded(1, "wav"))[0])


@pytest.mark.parametrize("tail", [bytes(300), b"TAG" + b"Title".ljust(125)])
def test_padding_and_tags_are_not_sound(render, tail):
    sound, errors = read(render, encoded(1, "wav") + tail)
    assert (len(sound), errors) == (RATE, "")


def test_an_unreadable_format_gets_a_command_that_works(render):
    (render.folder / "it's $a:b.m4a").write_bytes(encoded(1, "ipod"))
    message = render.complaint(2, "-i", "it's $a:b.m4a", "-o", "a.wav")
    subprocess.run(shlex.split(message.split("with: ")[1]), cwd=render.folder, check=True,
                   capture_output=True)
    assert len(render.floats("-i", "converted.wav")) >= RATE
