"""--learn, --layout and the model that a render carries."""
import struct
import subprocess

import numpy as np
import pytest

from formats import chunk, level_db, riff_chunks, strongest_hz, wave
from renderer import Renderer


def record(render, name, seconds=2, rate=16000, channels=1, sound="pinknoise vol 0.1"):
    subprocess.run(["sox", "-R", "-r", str(rate), "-c", str(channels), "-n", "-b", "16", name,
                    "synth",
                    str(seconds), *sound.split()], cwd=render.folder, check=True)
    return render.folder / name


@pytest.fixture(scope="module")
def learned(build, tmp_path_factory):
    """A render of a recording that is gone. Learning is the slow part, so the tests share this."""
    folder = tmp_path_factory.mktemp("learned")
    render = Renderer(build / "tools/render/fbm-render", folder, folder)
    # SoX's pink noise has much of its power at a few hertz, which a model leaves out.
    recording = record(render, "recording.wav", sound="pinknoise vol 0.1 highpass 40")
    render.output("-q", "--learn", recording, "-d", 2, "--save-preset", "Mine", "-o", "a.wav")
    recording.rename(folder / "moved.wav")
    return render


def test_the_output_has_the_recordings_rate_channels_and_level(learned, soxi, decode):
    path = learned.folder / "a.wav"
    assert (soxi("-r", path), soxi("-c", path)) == ("16000", "1")
    assert level_db(decode(path, 1)) == pytest.approx(
        level_db(decode(learned.folder / "moved.wav", 1)), abs=1)


@pytest.mark.parametrize("name", ["b.wav", "b.aiff", "b.flac", "b.ogg", "b.csv"])
def test_every_format_holds_the_model(learned, name):
    learned.output("--from", "a.wav", "-o", name)
    assert learned.output("--from", name, "-o", "-") == (learned.folder / "a.wav").read_bytes()


def test_a_saved_preset_holds_the_model(learned):
    assert (learned.output("-p", "mine", "-r", 16000, "-c", 1, "-d", 2, "-o", "-") ==
            (learned.folder / "a.wav").read_bytes())


def test_a_lost_or_damaged_model_is_refused(learned):
    data = (learned.folder / "a.wav").read_bytes()
    place = data.index(b"fbmm") + 100
    (learned.folder / "bad.wav").write_bytes(data[:place] + bytes([data[place] ^ 1]) +
                                             data[place + 1:])
    assert "damaged" in learned.complaint(2, "--from", "bad.wav", "-o", "c.wav")
    subprocess.run(["ffmpeg", "-v", "error", "-i", "a.wav", "lost.flac"], cwd=learned.folder,
                   check=True)
    assert "gone" in learned.complaint(2, "--from", "lost.flac", "-o", "c.wav")


def test_loops_loudness_batches_and_parts(learned, ebur128):
    learned.output("--from", "a.wav", "--loop", "--normalize=-23LUFS", "--count", 2, "-o",
                   "{n}.wav")
    assert ebur128(learned.folder / "2.wav")[0] == pytest.approx(-23, abs=0.15)
    whole = learned.floats("--from", "a.wav", "-d", 12)
    part = learned.floats("--from", "a.wav", "--start", 10)
    assert level_db(part - whole[160000:]) < level_db(part) - 80


def test_a_scene_holds_each_layers_model(learned):
    learned.output("-p", "pink", "--add", "mine", "--gain", -6, "--add", "mine", "-d", 0.2, "-o",
                   "s.flac")
    learned.output("--from", "s.flac", "-o", "t.flac")
    assert (learned.folder / "s.flac").read_bytes() == (learned.folder / "t.flac").read_bytes()


def test_a_factory_model_goes_by_its_name(render):
    for flags in ["--plugin", "ambience"], ["-p", render.presets("ambience")[-1]]:
        data = render.file("a.wav", *flags).read_bytes()
        assert b"fbmm" not in riff_chunks(data) and render.sound("--from", "a.wav") == data


@pytest.mark.parametrize("layout, channels", [("quad", 4), ("5.1", 6), ("7.1", 8)])
@pytest.mark.parametrize("name", ["l.wav", "l.flac", "l.aiff", "l.ogg"])
def test_ffmpeg_names_the_layout(learned, ffprobe, decode, layout, channels, name):
    learned.output("-p", "mine", "--layout", layout, "-d", 0.5, "-o", name)
    assert ffprobe(learned.folder / name)["streams"][0]["channel_layout"] == layout
    levels = [level_db(channel) for channel in decode(learned.folder / name, channels).T]
    assert [level < -90 for level in levels] == [channels > 4 and i == 3 for i in range(channels)]


def test_ambix_has_no_speakers_and_from_changes_the_layout(learned):
    learned.output("--from", "a.wav", "--layout", "ambix", "-o", "x.wav")
    data = (learned.folder / "x.wav").read_bytes()
    assert struct.unpack_from("<HH16xI", riff_chunks(data)[b"fmt "]) == (0xFFFE, 4, 0)
    assert learned.output("--from", "x.wav", "-o", "-") == data
    assert learned.floats("--from", "x.wav", "--without", "layout").shape[1] == 2
    assert "has 4" in learned.complaint(2, "--from", "x.wav", "--layout", "quad", "-c", 2, "-o",
                                        "y.wav")


def test_a_part_that_passes_the_end_gets_a_warning(learned):
    flags = ["--learn", "moved.wav", "--learn-start", 0.5, "-d", 0.1, "-o", "part.wav"]
    assert "learning 1.5 s" in learned.run(*flags, "--learn-length", 20)[2]
    learned.output(*flags, "--learn-length", 1.5)


def test_the_ceiling_that_a_clipping_warning_offers_keeps_the_loudness(learned, ebur128):
    record(learned, "loud.wav", sound="whitenoise vol 0.5")  # it peaks far less than a Gaussian
    flags = ["--learn", "loud.wav", "-d", 5]
    assert "--ceiling=-1dBTP" in learned.run(*flags, "-o", "clipped.wav")[2]
    assert "clip" not in learned.run(*flags, "--ceiling=-1dBTP", "-o", "limited.wav")[2]
    assert ebur128(learned.folder / "limited.wav")[0] == pytest.approx(
        ebur128(learned.folder / "clipped.wav")[0], abs=1)


def test_the_part_to_learn_and_its_plot(render, decode):
    parts = [record(render, f"{hz}.wav", 1.5, 8000, 3, f"sine {hz} vol 0.1") for hz in (300, 700,
                                                                                        1100)]
    subprocess.run(["sox", *parts, "all.flac"], cwd=render.folder, check=True)
    status, _, errors = render.run("--learn", "all.flac", "--learn-start", 1.5, "--learn-length",
                                   1.5, "-d", 1, "--plot", "a.png", "-o", "a.wav")
    assert status == 0 and "learning the first two" in errors
    assert strongest_hz(decode(render.folder / "a.wav")[:, 0], 8000) == pytest.approx(700, abs=2)
    width, height = struct.unpack_from(">II", (render.folder / "a.png").read_bytes(), 16)
    assert height > 0.9 * width  # it has a row more than the plot of one sound


@pytest.mark.parametrize("arguments, words", [
    ("--learn silent.wav", "silent"), ("--learn short.wav", "second"), ("--learn nan.wav", "NaN"),
    ("--learn - -i -", "only once"), ("--learn short.wav", "learn 'short.wav'"),
    ("--learn in.wav --learn-length 0.5", "part of 'in.wav'"),
    ("--learn in.wav --learn-start 1.5", "part of 'in.wav'"),
    ("--learn text.wav", "not audio"), ("--learn none.wav", "No such file"),
    ("--learn in.wav --learn-start 9", "past the end"),
    ("--learn in.wav --learn-start 0~1", "one time"),
    ("--learn in.wav -p pink", "--plugin ambience"), ("--learn-length 3", "--learn FILE"),
    ("--learn in.wav --level -20", "'--gain'"), ("--layout 9.1", "quad, 5.1"),
    ("--layout 5.1 --add pink", "--plugin ambience"), ("--learn in.wav -o in.wav", "would be lost"),
])
def test_what_cannot_be_learned(render, arguments, words):
    record(render, "in.wav")
    record(render, "short.wav", 0.5)
    header = chunk(b"fmt ", struct.pack("<HHIIHH", 3, 1, 8000, 32000, 4, 32))
    for name, value in ("silent.wav", 0), ("nan.wav", np.nan):
        (render.folder / name).write_bytes(wave(header,
                                                chunk(b"data", struct.pack("<f", value) * 16000)))
    (render.folder / "text.wav").write_text("This is not sound.\n" * 9)
    output = [] if " -o " in arguments else ["-o", "a.wav"]
    assert words in render.complaint(2, *arguments.split(), *output)
