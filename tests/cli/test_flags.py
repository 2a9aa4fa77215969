"""What the command line accepts, and what it says about the rest."""
import random
import re

import pytest


@pytest.mark.parametrize("duration, frames", [
    ("1", 8000), ("2.5s", 20000), ("2,5", 20000), ("500ms", 4000), ("0.1m", 48000),
    ("1:01.5", 492000), ("0:01:02", 496000), ("0.001h", 28800), ("4096f", 4096), ("1f", 1),
    ("16385f", 16385), ("0.07", 560),
])
def test_duration(render, soxi, duration, frames):
    assert soxi("-s", render.file("a.wav", "-r", 8000, "-d", duration)) == str(frames)


def test_defaults(render, soxi):
    render.output("-o", "a.wav")
    facts = [soxi(flag, render.folder / "a.wav") for flag in ("-r", "-c", "-b", "-s")]
    assert facts == ["48000", "2", "24", "480000"]


@pytest.mark.parametrize("usual, other", [
    ("--hurst -0.5", "--hurst=-0.5"),
    ("--hurst -0.5", "--hurst -0,5"),
    ("--hurst -0.5", "--hurst 1 --hurst -.5"),
    ("--level -30", "--level -30dB"),
    ("--basis 1", "--basis MidPoint"),
    ("--timeline 0", "--timeline off"),
    ("--frequency 1500..2200", "--frequency 1.5k..2.2kHz"),
    ("--note A4 --release 0.03", "--note A4 --release 30ms"),
    ("--grains 1 --grain-decay 20", "--grains 1 --grain-decay 0.02s"),
    ("-r 44100", "-r 44.1k"), ("-r 22050", "-r 22.05kHz"),
    ("-d 1 --normalize=-24LUFS", "-d 1 --normalize=-24LKFS"),
    ("-p tin-roof", "-p Tin_Roof"),
    ("-r 8000 -c 1 -b 16 -d 1", "--rate 8000 --channels=1 --bits 16 --duration 1 --quiet"),
    ("-r 8000", "-qr8000"),
    ("-p brown", "--plugin texture --preset brown"),
])
def test_spellings_of_one_setting(render, usual, other):
    assert render.sound(*usual.split()) == render.sound(*other.split()) != render.sound()


@pytest.mark.parametrize("arguments, words", [
    ("--hurts 0.5", ["'--hurts'", "'--hurst'"]),
    ("--lacunarty=2", ["'--lacunarty'", "'--lacunarity'"]),
    ("--freq 30", ["'--frequency'"]),
    ("--quite", ["'--quiet'"]),
    ("--list_preset", ["'--list-presets'"]),
    ("-hurst 0.5", ["'--hurst'"]),
    ("--seed-used 3", ["unknown flag"]),
    ("--xyzzy", ["'--xyzzy'", "--help"]),
    ("--mono", ["'--channels 1'"]),
    ("--gain -3", ["'--level'"]),
    ("--attack 1", ["fBm Texture", "--plugin synth"]),
    ("-p tin roof", ["'roof'", "quotes"]),
    ("-p slow-tide --plugin cv", ["is for fBm Modulator"]),
    ("-p old.wav", ["--from"]),
    ("-p rain -p wind", ["twice", "'rain'", "'wind'"]),
    ("-o a.wav -o a.flac", ["twice"]),
    ("-r 44.1", ["44.1k"]),
    ("--hurst 1k", ["not a number"]),
    ("-z", ["'-z'"]),
    ("stray.wav", ["'stray.wav'", "-o"]),
    ("--quiet=yes", ["--quiet", "no value"]),
    ("--hurst", ["--hurst needs a value", "-1.5 to 2"]),
    ("--hurst --level -3", ["--hurst needs a value"]),
    ("--hurst 2.01", ["--hurst", "'2.01'", "-1.5 to 2"]),
    ("--frequency 0", ["1 to 10000 Hz"]),
    ("--cutoff 1,500", ["decimal point", "20 to 20000 Hz"]),
    ("--hurst nan", ["not a number"]),
    ("--level -inf", ["not a number"]),
    ("--hurst 1e99", ["out of range"]),
    ("--hurst 0.5x", ["not a number"]),
    ("--hurst 0x1", ["not a number"]),
    ("--basis smoth", ["--basis", "'smooth'"]),
    ("--basis 0.5", ["smooth (0), midpoint (1)"]),
    ("--plugin textur", ["'textur'", "'texture'"]),
    ("-p bronw", ["'bronw'", "'Brown'"]),
    ("-p xyzzy", ["--list-presets"]),
    ("-p missing.ttl", ["'missing.ttl'", "No such file"]),
    ("--seed 0", ["--seed", "1 to 999999"]),
    ("--seed 1000000", ["--seed", "1 to 999999"]),
    ("--seed 1.5", ["whole number"]),
    ("-d 0", ["--duration", "short"]),
    ("-d 1e30", ["--duration", "long"]),
    *[(f"-d {time}", ["--duration", "1:30"])
      for time in ("-1", "1:60", "1:", "1.5:00", "1:2:3:4", "5x", "1.5f")],
    ("-r 7999", ["--rate", "8000 to 384000"]),
    ("-c 0", ["--channels"]),
    ("-c 3", ["--channels", "1 to 2"]),
    ("-b 32", ["--bits", "16, 24 or float"]),
    ("-o a.mp3", ["'a.mp3'", ".wav, .flac, .ogg"]),
    ("-o a.falc", ["'.flac'"]),
    ("-o a.flac -b float", ["FLAC", "16 or 24"]),
    ("-o a.flac -r 96001", ["FLAC", "--rate"]),
    ("-o a.ogg -r 384000", ["Ogg", "--rate"]),
    ("-o a.aiff -d 8h", ["AIFF", "4 GiB"]),
])
def test_wrong_call(render, arguments, words):
    (render.folder / "old.wav").write_bytes(b"precious")
    output = [] if arguments.startswith("-o ") else ["-o", "old.wav"]
    message = render.complaint(2, *output, *arguments.split())
    assert [word for word in words if word not in message] == [], message


@pytest.mark.parametrize("arguments, words", [
    ("--follow 1", "-i FILE"), ("--enabled off", "silent"), ("--note 127 -r 8000", "silent"),
    ("--cutoff 500", "--cutoff has no effect while --filter is off"),
    ("--grain-rate 5..50 --level -30..-20", "--grain-rate has no effect while --grains is 0"),
    ("--motion-rate 2", "while --motion-level is 0"), ("--tempo 90", "--tempo has no effect"),
    ("--note A4 --sustain 0 --loop", "--sustain"), ("-i in.wav --loop -d 0.05", "may click"),
    ("-d 48,000f", "comma in '48,000f'"), ("--count 1,000", "--count: the comma"),
    ("--frequency 20..10,000", "groups thousands"), ("--note C4,E4,G4 --voices 2", "--voices 3"),
])
def test_a_file_that_is_hardly_what_was_meant_gets_a_warning(render, arguments, words):
    render.file("in.wav")
    status, _, errors = render.run("-d", 0.1, *arguments.split(), "-o", "a.wav")
    assert status == 0 and errors.startswith("fbm-render: warning") and words in errors


@pytest.mark.parametrize("arguments", [
    "--grain-rate 50 --grains 0..1..0", "--cutoff 500 --filter 0~1 --count 8",
    "-p wind --cutoff 500", "--hurst 0,125 --frequency 10,25 -d 0:01,500", "--note 60,100",
])
def test_a_control_that_ever_has_an_effect_gets_no_warning(render, arguments):
    render.file("{n}.wav", *arguments.split())


def test_no_output_named(render):
    assert "-o" in render.complaint(2)


def test_a_message_shows_the_users_text_as_text(render):
    assert "'%s%n\\x0a\\x1b[2J'" in render.complaint(2, "-p", "%s%n\n\x1b[2J", "-o", "a.wav")


def test_any_words_end_in_a_known_status(render):
    words = ["", "-", "--", "=", "--=", "-d", "-p", "-o", "-b", "--hurst", "--basis", "--seed", ":",
             "-1", "1e", ",", ".", "é", "/", "x" * 5000, "--" + "y" * 5000, "9" * 400, "-q"]
    chance = random.Random(1)
    for _ in range(150):
        arguments = chance.choices(words, k=chance.randint(1, 3))
        status, _, errors = render.run("-o", "a.wav", *arguments, "-d", "1f")
        assert (status, errors.count("\n")) in [(0, 0), (2, 1)], arguments


def test_every_listed_control_is_in_the_help_and_takes_its_default(render):
    listing = render.output("--list-controls").decode()
    defaults = dict(re.findall(r"^(--\S+) .*\[(\S+)\]$", listing, re.MULTILINE))
    assert {"--hurst", "--lacunarity", "--octaves", "--level", "--basis"} <= set(defaults)
    help_text = render.output("-h").decode()
    assert all(f"{flag} " in help_text for flag in defaults)
    assert render.sound(*[f"{flag}={value}" for flag, value in defaults.items()]) == render.sound()


def test_the_listing_of_a_preset_gives_its_sound(render):
    listing = render.output("-p", "magma-acid", "--list-controls").decode()
    values = re.findall(r"(?m)^(--\S+) .*\[(.+)\] by the preset", listing)
    assert "--mod1-source" in dict(values)
    assert render.samples("--plugin", "synth", *map("=".join, values)) == render.samples(
        "-p", "magma-acid")


def test_a_route_with_no_amount_gets_a_warning(render):
    flags = ["--note", "C3", "--mod2-source", "lfo"]
    assert "--mod2-source has no effect while --mod2-amount is 0" in render.run(
        *flags, "-d", 0.1, "-o", "a.wav")[2]
    render.sound(*flags, "--mod2-amount", "0..0.5")


@pytest.mark.parametrize("timecode", ["01:00:00:12", "01:00:00;12"])
def test_a_timecode_with_video_frames_is_shown_the_way(render, timecode):
    advice = render.complaint(2, "--timecode", timecode, "-o", "a.wav")
    assert "frames are not supported" in advice
    assert b"--timecode=3600.48s" in render.sound("--timecode", advice.split()[-1])


def test_version(render):
    assert re.fullmatch(rb"fbm-render \d+\.\d+\.\d+\n", render.output("-V"))
