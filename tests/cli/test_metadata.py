"""What an input says besides its samples reaches the output, or is named in a warning."""
import struct
import subprocess

import numpy as np
import pytest

from formats import chunk, riff_chunks, wave

STILL = ["--pitch", 0]
HOUR = 48000 * 3600
KEPT = {
    b"bext": (b"Scene 4".ljust(256, b"\0") + b"Recorder".ljust(64, b"\0") + b"2024-05-0612:00:00" +
              struct.pack("<QH", HOUR, 1) + bytes(range(64)) + bytes(190) + b"A=PCM\r\n"),
    b"iXML": b"<BWFXML><SCENE>4 &amp; 5</SCENE><TRACK_LIST>boom</TRACK_LIST></BWFXML>",
    b"cue ": struct.pack("<III4sIII", 1, 7, 4800, b"data", 0, 0, 4800),
    b"smpl": struct.pack("<15I", 0, 0, 20833, 69, 0, 0, 0, 1, 0, 0, 0, 9600, 28799, 0, 0),
    b"acid": bytes(range(24)), b"priv": b"odd",
}
LABELS = chunk(b"LIST", b"adtl" + chunk(b"labl", struct.pack("<I", 7) + b"slate\0"))
INFO = chunk(b"LIST", b"INFO" + chunk(b"INAM", b"B\xf6e\0") + chunk(b"ICMT", b"Mine\0"))
TAKE = wave(chunk(b"fmt ", struct.pack("<HHIIHH", 3, 1, 48000, 192000, 4, 32)),
            chunk(b"data", struct.pack("<4f", 0, 2, 0, -2) * 12000),
            *(chunk(*item) for item in KEPT.items()), LABELS, INFO)


def process(render, source, target, *flags):
    status, _, errors = render.run("-i", source, *STILL, *flags, "-o", target)
    assert status == 0, errors
    return render.folder / target, errors


def chapters(facts):
    return [(float(each["start_time"]), each["tags"]["title"]) for each in facts["chapters"]]


@pytest.fixture
def take(render):
    (render.folder / "take.wav").write_bytes(TAKE)
    return "take.wav"


def test_a_wav_keeps_everything_in_place_and_again(render, take, ffprobe, decode):
    for _ in range(2):
        path, errors = process(render, take, take)
        data = path.read_bytes()
        assert "no place" not in errors and LABELS in data and b"B\xf6e\0" in data
        assert {name: riff_chunks(data)[name] for name in KEPT} == KEPT
        comment = ffprobe(path)["tags"]["comment"]
        assert comment.startswith("Mine\nfbm-render ") and comment.count("settings") == 1
        assert np.abs(decode(path, 1)).max() == pytest.approx(2, abs=0.01)


def test_a_part_moves_its_timecode_markers_and_loop(render, take, ffprobe):
    path, _ = process(render, take, "a.wav", "--start", "50ms")
    facts = ffprobe(path)
    assert int(facts["tags"]["time_reference"]) == HOUR + 2400
    assert chapters(facts) == [(0.05, "slate")]
    chunks = riff_chunks(path.read_bytes())
    assert struct.unpack("<15I", chunks[b"smpl"])[11:13] == (7200, 26399)
    assert f"_LO>{HOUR + 2400}<".encode() in chunks[b"iXML"] and b">boom<" in chunks[b"iXML"]
    path, _ = process(render, take, "a.wav", "--start", "150ms", "-d", 0.1)
    assert not ffprobe(path)["chapters"]


@pytest.mark.parametrize("name", ["a.flac", "a.ogg", "a.aiff"])
def test_another_format_takes_what_fits_and_gives_it_back(render, take, ffprobe, name):
    path, errors = process(render, take, name, "--normalize=-6dBFS")
    assert errors.count("\n") == 1 and "the iXML chunk" in errors and "the acid chunk" in errors
    assert "marker" not in errors and "loop" not in errors and "tag" not in errors
    tags = ffprobe(path)["tags"]
    assert (tags["title"], tags["scene"], tags["originator"]) == ("Böe", "4 & 5", "Recorder")
    assert int(tags["time_reference"]) == HOUR
    path, errors = process(render, name, "back.wav")
    chunks = riff_chunks(path.read_bytes())
    assert errors == "" and chunks[b"bext"] == KEPT[b"bext"]
    assert struct.unpack("<15I", chunks[b"smpl"])[11:13] == (9600, 28799)
    assert chapters(ffprobe(path)) == [(0.1, "slate")]


def cover_of(path):
    return subprocess.check_output(["ffmpeg", "-v", "error", "-i", path, "-map", "0:v", "-c",
                                    "copy", "-f", "image2pipe", "-"])


@pytest.mark.parametrize("source, options, targets", [
    ("in.flac", "", ["in.flac", "a.ogg", "b.ogg", "a.wav", "a.aiff", "a.flac"]),
    ("in.mp3", "-id3v2_version 3", ["a.flac"]), ("in.mp3", "-id3v2_version 4", ["a.wav", "b.wav"]),
])
def test_tags_and_cover_art_from_file_to_file(render, ffprobe, source, options, targets):
    tags = {"title": "雨 🌧", "artist": "Ünal", "album": "A=B", "date": "2024"}
    subprocess.run(
        ["ffmpeg", "-v", "error", "-f", "lavfi", "-i", "anoisesrc=d=0.2:a=0.2", "-f", "lavfi", "-i",
         "color=s=200x200:d=0.04,noise=alls=100", "-map", "0", "-map", "1", "-c:v", "png",
         "-disposition:v", "attached_pic", "-metadata", "mood=calm", *options.split(),
         *(word for tag in tags.items() for word in ("-metadata", "=".join(tag))), source],
        cwd=render.folder, check=True)
    cover = cover_of(render.folder / source)
    assert len(cover) > 1 << 16  # more than an Ogg page
    for target in targets:
        path, errors = process(render, source, target)
        found = ffprobe(path)["tags"]
        assert errors == "" and {key: found[key] for key in tags} == tags
        assert found.get("mood") == "calm" or target.endswith(".wav")  # FFprobe reads only INFO
        assert cover_of(path) == cover
        source = target


@pytest.mark.parametrize("name", ["in.flac", "in.ogg", "in.wav"])
def test_a_comment_that_ffmpeg_wrote_stays_where_ffmpeg_reads_it(render, ffprobe, name):
    subprocess.run(["ffmpeg", "-v", "error", "-f", "lavfi", "-i", "anoisesrc=d=0.2:a=0.2",
                    "-metadata", "comment=Mine", name], cwd=render.folder, check=True)
    tags = ffprobe(process(render, name, name)[0])["tags"]
    assert tags["comment"].startswith("Mine") and "settings (sound" in "".join(tags.values())


def test_flac_keeps_an_applications_block(render, decode):
    data = render.file("in.flac").read_bytes()
    block = b"\2\0\0\x0briffprivate"
    (render.folder / "in.flac").write_bytes(data[:42] + block + data[42:])
    path, errors = process(render, "in.flac", "in.flac")
    assert errors == "" and block in path.read_bytes() and len(decode(path)) == 4800
    assert "the APPLICATION block" in process(render, "in.flac", "a.wav")[1]


def test_sox_reads_a_float_wav_without_a_warning(render):
    result = subprocess.run(["sox", render.file("a.wav", "-b", "float"), "-n"], capture_output=True)
    assert (result.returncode, result.stderr) == (0, b"")
