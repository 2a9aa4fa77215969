"""The Ambience's factory presets: their names, levels and credits."""
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent.parent
SOURCES = sorted(ROOT.glob("presets/ambience/*.ttl"))
ESSENTIAL = {"Steady Rain", "Forest Rain", "Downpour", "Brook", "Ocean Waves", "Campfire", "Gusts",
             "Thunderstorm", "Crickets", "Distant City", "Night Train", "Room Tone"}
DEBIAN_LICENCES = {"CC0": "CC0-1.0", "CC BY": "CC-BY", "CC BY 3.0": "CC-BY-3.0",
                   "CC BY 4.0": "CC-BY-4.0", "public domain": "public-domain"}

each_preset = pytest.mark.parametrize("source", SOURCES, ids=lambda source: source.stem)


def label(source):
    return re.search(r'rdfs:label "(.*)"', source.read_text())[1]


@pytest.mark.parametrize("plugin", ["ambience", "ambience-surround"])
def test_the_library_is_whole(render, plugin):
    names = render.presets(plugin)
    assert sorted(names) == sorted(map(label, SOURCES))
    assert len(names) >= 20 and ESSENTIAL <= set(names)


def test_no_name_can_be_taken_for_another_presets():
    """-p heeds neither letter case nor what separates words."""
    def letters(source):
        return re.sub(r"[\W_]", "", label(source).lower())
    everyones = [letters(source) for source in ROOT.glob("presets/*/*.ttl")]
    assert [label(source) for source in SOURCES if everyones.count(letters(source)) != 1] == []


def test_textures_sketches_point_to_presets_that_exist(render):
    listing = " ".join(render.output("--plugin", "texture", "--list-presets").decode().split())
    named = set(re.findall(r"try ([\w ]+?) in fBm Ambience", listing))
    assert {"Steady Rain", "Campfire"} <= named <= set(map(label, SOURCES))


@each_preset
def test_it_is_near_minus_26_lufs_and_does_not_clip(render, source):
    sound = render.output("-p", label(source), "-d", 60, "-b", "float", "-o", "-")
    log = subprocess.run(
        ["ffmpeg", "-nostats", "-i", "-", "-af", "ebur128=peak=sample:framelog=verbose", "-f",
         "null", "-"], input=sound, capture_output=True, check=True).stderr.decode()
    # A minute of thunder or surf holds only a few swells, so its loudness varies with the seed.
    assert float(re.findall(r"I: +(\S+) LUFS", log)[-1]) == pytest.approx(-26, abs=2)
    assert float(re.findall(r"Peak: +(\S+) dBFS", log)[-1]) < -1


def test_a_new_instance_plays_steady_rain(render):
    assert (render.samples("--plugin", "ambience") == render.samples("-p", "Steady Rain")
            != render.samples("-p", "Forest Rain"))


@each_preset
def test_the_preset_the_manual_and_the_package_give_the_same_credit(source):
    address, author, licence = re.search(r'Learned from (https://\S+) by (.+), ([^,]+)\."',
                                         source.read_text()).groups()
    manual = (ROOT / "docs/ambience-presets.md").read_text().splitlines()
    credit, part = (row for row in manual if row.startswith(f"| {label(source)} |"))
    assert credit.endswith(f"({address}) | {author} | {licence} |")
    assert re.search(r"`\S+`, [\d.]+–[\d.]+ s", part)

    paragraphs = (ROOT / "debian/copyright").read_text().split("\n\n")
    [paragraph] = (text for text in paragraphs if f"presets/ambience/{source.stem}.model" in text)
    assert f"Copyright: {author}\nLicense: {DEBIAN_LICENCES[licence]}\n" in paragraph
    assert address in paragraph
    assert any(text.startswith(f"License: {DEBIAN_LICENCES[licence]}\n ") for text in paragraphs)
