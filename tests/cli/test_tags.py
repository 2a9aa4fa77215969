"""--tag and --timecode, as FFprobe, MediaInfo and an XML parser read them."""
import json
import struct
import subprocess
from xml.etree import ElementTree

import pytest

from formats import riff_chunks

TAGS = {"title": 'Rain "on" <tin> & \'slate\'; ]]>', "artist": "Ünal 雨 🌧",
        "copyright": "© 2025 a=b",
        "description": "Two\nlines", "mood": "calm & <wet>"}


def flags(tags):
    return [word for tag in tags.items() for word in ("--tag", "=".join(tag))]


def mediainfo(path):
    report = json.loads(subprocess.check_output(["mediainfo", "--Output=JSON", path]))
    facts = {}
    for track in report["media"]["track"]:
        facts = {**track, **track.get("extra", {}), **facts}
    return facts


@pytest.mark.parametrize("name", ["a.wav", "a.flac", "a.ogg", "a.aiff"])
def test_other_programs_read_the_tags(render, ffprobe, name):
    path = render.file(name, *flags(TAGS), "--timecode", "1:00:02.5", "--loop")
    found = ffprobe(path)["tags"]
    assert [found[key] for key in ("title", "artist", "copyright")] == list(TAGS.values())[:3]
    assert all(any(value in text for text in found.values()) for value in TAGS.values())
    assert int(found["time_reference"]) == 3602.5 * 48000
    assert any(mark in path.read_bytes() for mark in (b"smpl", b"LOOPLENGTH=4800", b"INST"))
    texts = [text for text in mediainfo(path).values() if isinstance(text, str)]
    for value in TAGS.values():
        assert any(value.replace("\n", " / ") in text.replace("\n", " / ") for text in texts), value
    render.output("--from", name, "-o", f"again-{name}")
    assert (render.folder / f"again-{name}").read_bytes() == path.read_bytes()


def test_ixml_is_well_formed(render):
    path = render.file("a.wav", *flags({**TAGS, "scene": "4\r\n", "2 user/x": "y", "user": "z"}),
                       "--timecode", "23:00:00", "-r", 96000)
    root = ElementTree.fromstring(riff_chunks(path.read_bytes())[b"iXML"])
    assert {key: root.findtext(f"USER/{key.upper()}") for key in TAGS} == TAGS
    assert (root.findtext("SCENE"), root.findtext("USER/_2_USER_X")) == ("4\r\n", "y")
    high, low = (int(root.findtext(f"SPEED/TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_{half}"))
                 for half in ("HI", "LO"))
    assert (high << 32) + low == 23 * 3600 * 96000


def test_bext_holds_the_measured_loudness_also_after_processing(render, ebur128):
    render.file("a.wav", "-p", "brown", "-d", 3, "--tag", "title=T")
    render.output("-i", "a.wav", "--normalize=-30LUFS", "-o", "b.wav")
    for path in render.folder / "a.wav", render.folder / "b.wav":
        bext = riff_chunks(path.read_bytes())[b"bext"]
        loudness, _, peak = struct.unpack_from("<3h", bext, 412)
        assert bext[346] == 2 and (loudness / 100, peak / 100) == pytest.approx(ebur128(path),
                                                                                abs=0.2)
        assert float(mediainfo(path)["LoudnessValue"]) == loudness / 100


def test_a_value_is_cut_at_a_character_only_where_it_must_be(render, ffprobe):
    long = "ab" + "雨" * 30000
    status, _, errors = render.run("-d", 0.1, "--tag", f"description={long}", "-o", "a.wav")
    assert status == 0 and errors.count("\n") == 1 and "cut there to 254 bytes" in errors
    bext = riff_chunks((render.folder / "a.wav").read_bytes())[b"bext"]
    assert bext[:256].rstrip(b"\0").decode() == long[:86]
    render.file("a.ogg", "--tag", f"description={long}")
    render.file("a.aiff", "--tag", f"title={long}")
    for name in "a.wav", "a.ogg", "a.aiff":
        assert any(long in text for text in ffprobe(render.folder / name)["tags"].values())
        assert len(render.floats("-i", name)) == len(render.floats("--from", name)) == 4800


def test_placeholders_overrides_and_removal(render, ffprobe):
    def tags(name):
        return ffprobe(render.folder / name)["tags"]

    render.output("-p", "pink", "-d", 0.1, "--count", 2, "--seed", 7, "--tag", "Artist=Me", "--tag",
                  "title={preset} {n}/{seed} {x}", "--tag", "comment=Mine", "-o", "{n}.flac")
    assert tags("2.flac")["title"] == "pink 2/8 {x}"
    assert tags("2.flac")["comment"].startswith("Mine\nfbm-render")
    render.output("--from", "2.flac", "--seed", 9, "--tag", "ARTIST=You", "-o", "a.flac")
    assert (tags("a.flac")["title"], tags("a.flac")["artist"]) == ("pink 2/9 {x}", "You")
    render.output("-i", "a.flac", "--tag", "artist=", "--tag", "title=New", "-o", "a.flac")
    assert tags("a.flac")["title"] == "New" and "artist" not in tags("a.flac")


@pytest.mark.parametrize("arguments, words", [
    (["--tag", "title"], "title=Rain"), (["--tag", "=x"], "key"), (["--tag", "é=x"], "ASCII"),
    (["--tag", "a=\x07"], "control"), (["--tag", "a=\udcff"], "UTF-8"),
    (["--timecode", "24:00:00"], "time of day"), (["--timecode", "1:2:3:4"], "--timecode"),
    (["--tag", "a=b", "-o", "a.csv"], "sound file"),
])
def test_wrong_call(render, arguments, words):
    output = [] if "-o" in arguments else ["-o", "a.wav"]
    assert words in render.complaint(2, *arguments, *output)
