"""Finding the plugins, the factory presets and the presets that hosts save."""
import base64
import re
import shutil
import struct
import subprocess

import pytest

PREFIXES = """@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix pset: <http://lv2plug.in/ns/ext/presets#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix state: <http://lv2plug.in/ns/ext/state#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


def save_preset(render, label, plugin="urn:fbm-lv2:texture", stored_seed=4321, **controls):
    """Lays out a preset as lilv does for Ardour, and returns its file."""
    bundle = render.home / ".lv2" / f"{label.replace('/', '_')}.lv2"
    bundle.mkdir(parents=True)
    identity = f"a pset:Preset ; lv2:appliesTo <{plugin}>"
    (bundle / "manifest.ttl").write_text(
        f"{PREFIXES}<saved.ttl> {identity} ; rdfs:seeAlso <saved.ttl> .\n")
    ports = "".join(f'lv2:port [ lv2:symbol "{symbol}" ; pset:value {value} ] ;\n'
                    for symbol, value in controls.items())
    state = f'<urn:fbm-lv2:state#seed> "{stored_seed}"^^xsd:int ; ' if stored_seed else ""
    (bundle / "saved.ttl").write_text(
        f'{PREFIXES}<> {identity} ; rdfs:label "{label}" ;\n{ports}'
        f'state:state [ {state}<urn:fbm-lv2:state#soundVersion> "2"^^xsd:int ] .\n')
    return bundle / "saved.ttl"


@pytest.mark.parametrize("name, flags", [
    ("Pink", ""), ("WHITE", "--hurst -0.5"), ("brown", "--hurst 0.5 --frequency 30"),
])
def test_factory_preset(render, name, flags):
    assert render.sound("-p", name) == render.sound(*flags.split())


def test_factory_preset_by_path(render, build):
    path = build.resolve() / "lv2/fbm-presets.lv2/texture-blue.ttl"
    assert render.sound("-p", path) == render.sound("-p", "blue") != render.sound()


def test_flags_beat_the_preset_in_any_order(render):
    assert render.sound("--hurst", 1, "-p", "brown") == render.sound("--hurst=1", "--frequency=30")


def test_saved_preset_by_name_and_by_path(render):
    path = save_preset(render, "Wind/Régen 2", hurst=0.25, seed=0.0, basis=1)
    link = render.folder / "link.ttl"
    link.symlink_to(path)
    expected = render.sound("--hurst", 0.25, "--basis", 1, "--seed", 4321)
    for name in "wind/RÉGEN 2", path, path.parent, path.parent / "manifest.ttl", "link.ttl":
        assert render.sound("-p", name) == expected, name
    assert "'Wind/Régen 2'" in render.complaint(2, "-p", "Wind Régen 2", "-o", "a.wav")


def test_which_seed_wins(render):
    save_preset(render, "Pinned", seed=77)
    save_preset(render, "Seedless", seed=0, stored_seed=None)
    assert render.sound("-p", "pinned") == render.sound("--seed", 77)
    assert render.sound("-p", "pinned", "--seed", 5) == render.sound("--seed", 5)
    assert render.sound("-p", "seedless") == render.sound("--seed", 1)


def test_what_a_host_saves_besides_the_sound(render):
    save_preset(render, "Odd", enabled=0, reseed=1, play=1, hurst=2.0, seed_used=3)
    assert render.samples("-p", "odd") == render.samples("--hurst", 2, "--seed", 4321)


@pytest.mark.parametrize("controls, flags, warning", [
    ({"hurst": "0,8"}, "--hurst 0.8", ""), ({"hurst": "-0,05"}, "--hurst -0.05", ""),
    ({"hurst": '"0.8"'}, "--hurst 0.8", ""), ({"Hurst": 0.8}, "--hurst 0.8", ""),
    ({"basis": '"midpoint"', "frequency": '"1.5 kHz"'}, "--basis 1 --frequency 1500", ""),
    ({"hurts": 0.8}, "", "did you mean 'hurst'"), ({"hurst": 8}, "--hurst 2", "using 2"),
    ({"basis": 1.2}, "--basis 1", "using midpoint"),
    ({"frequency": "2,500"}, "--frequency 2.5", "read as 2.5"),
    ({"hurst": 0.5, "HURST": 0.8}, "--hurst 0.8", "twice"),
])
def test_a_preset_that_was_edited_by_hand(render, controls, flags, warning):
    save_preset(render, "Mine", **controls)
    status, output, errors = render.run("-p", "mine", "-d", 0.1, "-o", "-")
    assert (status, output) == (0, render.sound("--seed", 4321, *flags.split()))
    assert warning in errors and errors.count("\n") == bool(warning)


@pytest.mark.parametrize("value", ['"high"', "1,2,3", '""'])
def test_a_value_that_cannot_be_read(render, value):
    save_preset(render, "Mine", hurst=value)
    assert "sets hurst to" in render.complaint(2, "-p", "mine", "-o", "a.wav")


def test_which_sound_version_wins(render):
    def version(*flags):
        return re.search(rb"\(sound (\d)\)", render.sound(*flags))[1]

    path = save_preset(render, "Old")
    path.write_text(path.read_text().replace('"2"^^', '"1"^^'))
    render.file("old.wav", "--sound-version", 1)
    assert version() == version("-p", "pink") == b"2"
    assert version("-p", "old") == version("--from", "old.wav") == b"1"
    for old in ["-p", "old"], ["--from", "old.wav"]:
        assert version(*old, "--sound-version", 2) == b"2"
    render.output("-q", "-p", "old", "--save-preset", "Again")
    assert version("-p", "again") == b"1"
    assert "1 to 2" in render.complaint(2, "--sound-version", 3, "-o", "a.wav")


def test_carla_state(render):
    seed = base64.b64encode(struct.pack("=i", 987654)).decode()
    text = f"""<?xml version='1.0' encoding='UTF-8'?>
<CARLA-PRESET VERSION='2.0'>
  <Info><Type>LV2</Type><Name>fBm Texture</Name><URI>urn:fbm-lv2:texture</URI></Info>
  <Data>
   <Parameter><Index>0</Index><Symbol>hurst</Symbol><Value>-0.300000011921</Value></Parameter>
   <Parameter><Index>5</Index><Symbol>seed_used</Symbol></Parameter>
   <Parameter><Index>9</Index><Symbol>level</Symbol><Value>-30</Value></Parameter>
   <CustomData>
    <Type>http://lv2plug.in/ns/ext/atom#Int</Type>
    <Key>urn:fbm-lv2:state#seed</Key>
    <Value>{seed}</Value>
   </CustomData>
  </Data>
</CARLA-PRESET>
"""
    (render.folder / "a.carxs").write_text(text)
    assert render.sound("-p", "a.carxs") == render.sound("--hurst=-.3", "--level=-30",
                                                         "--seed=987654")
    edited = text.replace("<Value>-30<", "<!-- <Value>-9</Value> --><Value>-30,0<").replace(
        "<Data>", "<Data><!-- <Parameter><Symbol>width</Symbol><Value>0</Value></Parameter> -->")
    (render.folder / "b.carxs").write_text(edited.replace("\n", "\r\n"))
    assert render.sound("-p", "b.carxs") == render.sound("-p", "a.carxs")
    (render.folder / "a.carxs").write_text(text[:300])
    assert "'a.carxs'" in render.complaint(2, "-p", "a.carxs", "-o", "a.wav")


@pytest.mark.parametrize("damage, cause", [
    (lambda text: text[:-30], "line 8"),
    (lambda text: "", "no LV2 preset"),
    (lambda text: "RIFF\0\1\2", "line 1"),
    (lambda text: text.replace("@prefix pset", "@prefix other"), "prefix"),
    (lambda text: text.replace("urn:fbm-lv2:texture", "urn:other"), "urn:other"),
    (lambda text: text + "<#2> lv2:appliesTo <urn:fbm-lv2:texture> .", "several"),
    (lambda text: text + "<a> <b> " + "(" * 200000, "nested"),
    (lambda text: text + "<a> <b> " + "[ <b> " * 200000, "nested"),
])
def test_unusable_preset_file(render, damage, cause):
    path = save_preset(render, "Mine", hurst=1)
    path.write_text(damage(path.read_text()))
    message = render.complaint(2, "-p", path, "-o", "a.wav")
    assert str(path) in message and cause in message


def test_listing_has_ours_and_the_users_and_parses_no_others(render, build):
    save_preset(render, "Mine")
    foreign = save_preset(render, "Foreign", plugin="urn:other")
    (foreign.parent / "manifest.ttl").write_text("not Turtle")
    shutil.copytree(build / "lv2", render.home / ".lv2", dirs_exist_ok=True)
    names = [line.split("  ")[0] for line in render.output("--list-presets").decode().splitlines()]
    assert {"Blue", "Brown", "Mine", "Pink", "Violet", "White"} <= set(names)
    assert "Foreign" not in names and len(set(names)) == len(names)


def test_own_bundle_comes_before_lv2_path(render, build):
    expected = render.sound()
    shutil.copytree(build / "lv2", render.home / ".lv2", ignore=shutil.ignore_patterns("*.so"))
    assert render.sound() == expected


def test_a_lone_executable_looks_in_lv2_path(render, build):
    expected = render.sound("-p", "brown")
    render.executable = shutil.copy(render.executable, render.home)
    assert "LV2_PATH" in render.complaint(1, "-o", "a.wav")
    render.environment["LV2_PATH"] = f"/nowhere::{build.resolve() / 'lv2'}"
    assert render.sound("-p", "brown") == expected


def test_an_installed_prefix_can_move(render, build, tmp_path):
    expected = render.sound("-p", "brown")
    subprocess.run(["meson", "install", "-C", build, "--no-rebuild", "--quiet", "--destdir",
                    tmp_path / "moved"], check=True)
    render.executable, = (tmp_path / "moved").rglob("bin/fbm-render")
    assert render.sound("-p", "brown") == expected
