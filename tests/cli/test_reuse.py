"""The settings in every file, --from and --save-preset."""
import re
import subprocess

import pytest

from formats import END, song, track

BUSY = "-p rain --seed 7 -r 22050 -d 0.5~0.7 --hurst 0..0.3~0.9@20~80%..0 --start 1"


@pytest.mark.parametrize("name, flags", [
    ("a.wav", f"{BUSY} --fade-in 1ms~9ms --fade-out 99f --total 3 -b 16"),
    ("a.wav", f"{BUSY} --normalize=-30LUFS --ceiling=-1dBTP -c 1"),
    ("a.flac", "-p fire --loop"), ("a.ogg", BUSY), ("a.aiff", f"{BUSY} -b float"),
    ("a.csv", "--plugin cv -c 4 --every 10ms --sync 1/4 --tempo 97"),
    ("a.csv", "--exact fgn --hurst 0.2~0.8 -d 100f"),
    ("a.mid", "--cc-2 120 --depth 0..1"),
    ("a.wav", "--note C4,E4~G4 --release 9"), ("a.wav", "--wavetable 3 --hurst 0..1"),
    ("a.wav", "--midi é;,%\\x41.mid"), ("a.wav", "-i in.wav --pan 1"),
])
def test_from_repeats_the_bytes(render, name, flags):
    (render.folder / "é;,%\\x41.mid").write_bytes(song(track((0, [0x90, 60, 99]), (77, END))))
    render.file("in.wav", "-r", 44100, "-c", 1)
    render.output("-q", *flags.split(), "-o", name)
    render.output("-q", "--from", name, "-o", f"again-{name}")
    assert (render.folder / name).read_bytes() == (render.folder / f"again-{name}").read_bytes()


def test_a_float_master_goes_to_flac_in_24_bits(render):
    render.file("master.wav", "-b", "float")
    assert (render.file("a.flac", "--from", "master.wav").read_bytes() ==
            render.file("b.flac").read_bytes())


def test_another_plugin_takes_the_controls_that_it_has(render):
    render.file("a.mid", "--plugin", "mod", "--frequency", 7, "--cc-1", 3)
    lanes = render.floats("--from", "a.mid", "--plugin", "cv")
    assert (lanes == render.floats("--plugin", "cv", "--frequency", 7, "-d", 0.1)).all()


@pytest.mark.parametrize("name", ["a.wav", "a.flac", "a.ogg", "a.aiff"])
def test_ffmpeg_shows_the_settings_and_keeps_them(render, name):
    path = render.file(name, "--hurst", 0.25, "-j", 3)
    comment = subprocess.run(
        ["ffprobe", "-v", "error", "-show_entries", "format_tags=comment:stream_tags=comment",
         "-of", "default=nw=1:nk=1", path], capture_output=True, check=True, text=True).stdout
    assert comment.startswith(render.output("-V").decode().strip() + " settings (sound 2): ")
    assert " --hurst=0.25 " in comment and " --duration=0.1s " in comment
    assert name not in comment and "jobs" not in comment
    subprocess.run(["ffmpeg", "-v", "error", "-i", path, render.folder / "b.ogg"], check=True)
    assert render.sound("--from", "b.ogg") == render.sound("--hurst", 0.25)


def test_flags_beat_the_stored_settings(render):
    render.file("a.wav", "--hurst", 1, "--level", -30, "--loop", "-c", 1)
    assert (render.sound("--level", -40, "--from", "a.wav", "-c", 2, "--without", "loop") ==
            render.sound("--hurst", 1, "--level", -40))
    assert "--without loop" in render.complaint(2, "--from", "a.wav", "--wavetable", 2,
                                                "--plugin", "synth", "-o", "b.wav")


@pytest.mark.parametrize("text, words", [
    ("", "holds no settings"),
    ("fbm-render 0.2.0 settings (sound 1): --hurst=1", "holds no settings"),
    ("fbm-render 0.2.0 settings (sound 1): --hurst=9;", "out of range"),
    ("fbm-render 9.0.0 settings (sound 1): --sparkle=1;", "later release"),
    ("fbm-render 0.2.0 settings (sound 1): --plot=other.png;", "unknown setting"),
    ("fbm-render 0.2.0 settings (sound 1): --save-preset=x;", "unknown setting"),
])
def test_unusable_settings(render, text, words):
    (render.folder / "a.txt").write_text(text)
    assert words in render.complaint(2, "--from", "a.txt", "-o", "a.wav")


def test_a_file_that_replaced_its_input_is_not_processed_twice(render):
    original = render.file("a.wav").read_bytes()
    render.file("a.wav", "-i", "a.wav", "--pitch", 20)
    assert "-i FILE" in render.complaint(2, "--from", "./a.wav", "-o", "b.wav")
    (render.folder / "dry.wav").write_bytes(original)
    again = render.samples("--from", "a.wav", "-i", "dry.wav")
    assert (render.folder / "a.wav").read_bytes().endswith(again)


def test_a_later_sound_gets_a_warning(render):
    (render.folder / "a.txt").write_text("fbm-render 9.0.0 settings (sound 99): --duration=1f;")
    status, _, errors = render.run("--from", "a.txt", "-o", "a.wav")
    assert status == 0 and "later release" in errors


def lilv_presets(render, build, plugin):
    listing = subprocess.run(
        ["lv2info", f"urn:fbm-lv2:{plugin}"], capture_output=True, check=True,
        env={**render.environment, "LV2_PATH": f"{build}/lv2:{render.home}/.lv2"})
    assert listing.stderr == b""
    return listing.stdout.decode()


@pytest.mark.parametrize("name", [
    "My wind", "../../x", "/x/", ".", 'a" . <urn:x> a <urn:y> . #\\', "two\nlines", "Ветер 風",
])
def test_a_saved_name_stays_text_in_its_folder(render, build, name):
    flags = ["-p", "wind", "--hurst", 0.123456, "--level", -33, "--seed", 5]
    render.output("-q", *flags, "--save-preset", name)
    files = [path for path in render.home.parent.rglob("*") if path.is_file()]
    assert [path.parent.parent for path in files] == [render.home / ".lv2"] * 2
    assert f" {name}\n" in lilv_presets(render, build, "texture")
    assert render.sound("-p", name) == render.sound(*flags)


def test_saving_again_replaces_only_that_name(render):
    for name, hurst in ("a b", 1), ("a/b", 0.5), ("a b", 1.5):
        render.output("-q", "--plugin", "synth", "--hurst", hurst, "--save-preset", name)
    assert render.sound("-p", "a b") == render.sound("--note", "A4", "--hurst", 1.5)
    assert render.sound("-p", "a/b") == render.sound("--note", "A4", "--hurst", 0.5)


def test_another_spelling_replaces_a_preset_and_says_so(render):
    for name, hurst, verb in ("Kök 1", 0, "saved"), ("KÖK-1", 1, "replaced"), ("KÖK-1", 1.5,
                                                                               "replaced"):
        assert f": {verb} the preset" in render.run("--hurst", hurst, "--save-preset", name)[2]
        assert len(list(render.home.glob(".lv2/*"))) == 1
        assert render.sound("-p", "Kök 1") == render.sound("--hurst", hurst)


def test_a_name_that_fits_two_presets_gets_a_warning(render):
    render.output("-q", "--save-preset", "My hiss")
    next(render.home.glob(".lv2/*")).rename(render.home / ".lv2/a-hosts.lv2")  # so it is kept
    for plugin, name in ("texture", "my hiss"), ("synth", "My hiss"):
        render.output("-q", "--plugin", plugin, "--save-preset", name)
    for flags in ["-p", "my-hiss", "--plugin", "texture"], ["-p", "My hiss"]:
        status, _, errors = render.run(*flags, "-d", 0.1, "-o", "a.wav")
        assert status == 0 and "warning: using the preset" in errors
    render.sound("-p", "my hiss")
    render.sound("-p", "My hiss", "--plugin", "synth")


def test_a_preset_from_a_render(render):
    path = render.file("a.wav", "--hurst", "0~1", "--seed", 44)
    status, _, errors = render.run("--from", path, "--save-preset", "Kept")
    assert status == 0 and re.search(r"saved the preset in '.*/\.lv2/.*Kept", errors)
    assert render.sound("-p", "kept") == path.read_bytes()


@pytest.mark.parametrize("name, words", [
    ("PINK", "factory"), ("x" * 101, "100 bytes"), ("\udcff", "UTF-8"),
], ids=["factory", "long", "bytes"])
def test_unusable_name(render, name, words):
    assert words in render.complaint(2, "--save-preset", name, "-o", "a.wav")
    assert not list(render.home.iterdir())
