"""--fill puts room tone into an edit's gaps, and leaves the rest alone."""
import struct
import subprocess

import numpy as np
import pytest

from formats import chunk, level_db, riff_chunks, wave
from renderer import Renderer

RATE = 16000
EDGE = RATE // 50
GAPS = [(start, start + 800) for start in range(4000, 124000, 2000)]


def room(frames=8 * RATE, exponent=0.5):
    hz = np.fft.rfftfreq(frames, 1 / RATE)
    spectrum = np.fft.rfft(np.random.default_rng(1).normal(size=frames))
    noise = np.fft.irfft(spectrum * np.maximum(hz, 100) ** -exponent)
    return 0.01 * noise / noise.std()


def save(render, name, samples, kind="<f4"):
    width = np.dtype(kind).itemsize
    scaled = samples if "f" in kind else np.round(samples * 2 ** (8 * width - 1))
    header = struct.pack("<HHIIHH", 3 if "f" in kind else 1, 1, RATE, RATE * width, width,
                         8 * width)
    data = scaled.astype(kind)
    (render.folder / name).write_bytes(wave(chunk(b"fmt ", header), chunk(b"data", data.tobytes())))
    return data


def edited(samples, fade_ms=0):
    distance = np.min([np.maximum(start - np.arange(len(samples)), np.arange(len(samples)) - end +
                                  1)
                       for start, end in GAPS], axis=0)
    return samples * np.clip(distance / max(fade_ms * RATE / 1000, 1), 0, 1), distance


@pytest.fixture(scope="module")
def editor(build, tmp_path_factory):
    """A renderer that has the room's tone as a preset, and that of a room with a deep rumble."""
    folder = tmp_path_factory.mktemp("fill")
    render = Renderer(build / "tools/render/fbm-render", folder, folder)
    for name, exponent in ("Room", 0.5), ("Rumble", 2):
        save(render, "room.wav", room(3 * RATE, exponent))
        render.output("-q", "--learn", "room.wav", "--save-preset", name)
    return render


@pytest.mark.parametrize("fade_ms", [0, 2, 10, 18])
def test_no_dip_or_bump_at_the_edges(editor, fade_ms):
    save(editor, "in.wav", edited(room(), fade_ms)[0])
    filled = editor.floats("-i", "in.wav", "--fill", "-p", "room")[:, 0]
    around = np.array([filled[start - 400:end + 400] for start, end in GAPS])
    levels = 10 * np.log10(np.mean(around.reshape(len(GAPS), -1, 32) ** 2, axis=(0, 2)))
    assert np.abs(levels + 40).max() < 1.5  # for each 2 ms, over all the gaps


def test_a_cut_in_a_rumble_leaves_no_step(editor):
    save(editor, "in.wav", edited(room(exponent=2))[0])
    bends = np.abs(np.diff(editor.floats("-i", "in.wav", "--fill", "-p", "rumble")[:, 0], 2))
    original = np.abs(np.diff(room(exponent=2), 2))
    assert bends.max() < 2 * original.max()


@pytest.mark.parametrize("kind", ["<i2", "<i4", "<f4", "<f8"])
def test_samples_away_from_a_gap_keep_every_bit(editor, kind):
    samples, distance = edited(room())
    samples[1000:1000 + EDGE - 10] = 0  # too short to be a gap
    before = save(editor, "in.wav", samples, kind)
    editor.output("-i", "in.wav", "--fill", "-p", "room", "-o", "out.wav")
    data = (editor.folder / "out.wav").read_bytes()
    after = np.frombuffer(riff_chunks(data)[b"data"], kind)
    assert np.array_equal(after[distance > EDGE], before[distance > EDGE])
    assert np.count_nonzero(after[distance < 0]) > 0.99 * np.sum(distance < 0)
    assert editor.output("--from", "out.wav", "-o", "-") == data


def test_the_ends_a_longer_duration_and_the_threshold(editor):
    samples = room(RATE)
    samples[:4000] *= 1e-2
    save(editor, "in.wav", samples)
    flags = ["-i", "in.wav", "--fill", "-p", "room"]
    assert "no gap" in editor.run(*flags, "-o", "out.wav")[2]
    filled = editor.floats(*flags, "--fill-below=-60dBFS", "-d", 2)
    assert [level_db(filled[:4000]), level_db(filled[RATE:])] == pytest.approx([-40, -40], abs=1.5)


def take_with_speech():
    take = room()
    for start in range(RATE, 7 * RATE, 2 * RATE):  # a loud buzz stands in for speech
        take[start:start + RATE] += 0.2 * np.sign(np.sin(np.arange(RATE) * 0.06)) * np.hanning(RATE)
    return take


@pytest.mark.parametrize("flags, is_loud", [
    ("--learn take.wav", False), ("--learn take.wav --room-tone off", True), ("-p room", False),
    ("-p room --gain 12", True),
])
def test_another_take_gives_its_room_tone_and_a_loud_fill_gets_a_warning(editor, flags, is_loud):
    take = take_with_speech()
    save(editor, "take.wav", take)
    take[68000:78000] = 0
    save(editor, "in.wav", take)
    status, _, errors = editor.run("-i", "in.wav", "--fill", *flags.split(), "-o", "out.wav")
    assert status == 0 and ("dB louder than the quiet sound" in errors) == is_loud
    if not is_loud:
        assert level_db(editor.floats("--from", "out.wav")[68000:78000]) == pytest.approx(-40,
                                                                                          abs=1.5)


def test_a_gap_in_one_channel_is_named(editor):
    save(editor, "left.wav", edited(room())[0])
    save(editor, "right.wav", room())
    subprocess.run(["sox", "-M", "left.wav", "right.wav", "in.wav"], cwd=editor.folder, check=True)
    assert "one channel alone" in editor.run("-i", "in.wav", "--fill", "-p", "room", "-o",
                                             "out.wav")[2]


def test_by_default_it_learns_the_takes_own_room_tone(render):
    take = take_with_speech()
    take[100000:110000] = 0
    save(render, "in.wav", take, "<i2")
    subprocess.run(["sox", "in.wav", "in.flac"], cwd=render.folder, check=True)
    filled = render.floats("-i", "in.flac", "--fill")
    assert filled.shape == (len(take), 1)
    assert level_db(filled[100000:110000]) == pytest.approx(-40, abs=1.5)


@pytest.mark.parametrize("flags", [[], ["--learn-start", 1.3]])
def test_what_a_noise_gate_left_in_the_gaps_is_not_taken_for_the_room(render, flags):
    take = room(6 * RATE)
    for start in range(8000, 90000, 20000):
        take[start:start + 6000] *= 1e-2
    save(render, "in.wav", take)
    filled = render.floats("-i", "in.wav", "--fill", "--fill-below=-60dBFS", *flags)
    assert level_db(filled[28000:34000]) == pytest.approx(-40, abs=1.5)


@pytest.mark.parametrize("arguments, words", [
    ("--fill", "-i FILE"), ("-i in.wav --fill --loop", "--fill"),
    ("-i in.wav --fill -c 2", "channels"),
    ("-i in.wav --fill -p pink", "--plugin ambience"), ("-i in.wav --fill-below=-60", "no --fill"),
    ("-i in.wav --fill --fill-below 3", "dBFS"),
])
def test_wrong_call(render, arguments, words):
    save(render, "in.wav", room(RATE))
    assert words in render.complaint(2, *arguments.split(), "-o", "a.wav")
