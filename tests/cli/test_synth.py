"""What the Synth plays: notes, MIDI files and wavetables."""
import struct

import numpy as np
import pytest

from formats import END, level_db, riff_chunks, song, strongest_hz, tempo, track

SINE = ["--shape", "fbm", "--roughness", 0]
C_ON, C_OFF, G_ON, G_OFF = [0x90, 60, 100], [0x80, 60, 0], [0x90, 67, 80], [0x80, 67, 0]
NOTES = [(0, C_ON), (240, C_OFF), (240, G_ON), (480, G_OFF)]  # to 1 s, at 120 bpm
PLAIN = song(track(*NOTES, (0, END)))


def play(render, data, *flags):
    (render.folder / "a.mid").write_bytes(data)
    return render.floats("--midi", "a.mid", *flags)


@pytest.mark.parametrize("note, hz", [
    ("A4", 440), ("69", 440), ("c4", 261.6), ("F#2", 92.5), ("Bb5", 932.3), ("b3", 246.9),
])
def test_pitch_and_level(render, note, hz):
    sound = render.floats("--note", note, *SINE, "--sustain", 1, "-d", 2)[:, 0]
    assert strongest_hz(sound) == pytest.approx(hz, abs=0.5)
    assert level_db(sound[4800:48000]) == pytest.approx(-20, abs=0.2)


def test_a_chord_is_the_sum_of_its_notes(render):
    notes = sum(render.floats("--note", note, "-d", 1) for note in ("C4", "E4", "G4"))
    for flags in ["--note", "C4,E4,G4"], ["--note", "C4", "--note", 64, "--note", "G4"]:
        assert level_db(render.floats(*flags, "-d", 1) - notes) < -100


@pytest.mark.parametrize("duration, release, held", [(1, 0.3, 0.7), (2, 1.4, 0.6), (0.4, 30, 0.1)])
def test_the_release_fits(render, duration, release, held):
    sound = render.floats("--plugin", "synth", *SINE, "--sustain", 1, "-d", duration,
                          "--release", release)
    assert len(sound) == duration * 48000 and np.abs(sound[-8:]).max() < 1e-4
    assert level_db(sound[:round(held * 48000)][-1200:]) == pytest.approx(-20, abs=0.1)


@pytest.mark.parametrize("flags, words", [
    ("--note H4", "'H4'"), ("--note 128", "0 to 127"), ("--note C4,", "not a note"),
    ("--note A4 -p rain", "--plugin synth"), ("--note A4 --midi a.mid", "one or the other"),
    ("--note A4 --grains 1", "not a control of fBm Synth"), ("--midi none.mid", "No such file"),
    ("--wavetable 257", "1 to 256"), ("--wavetable 4 -b 24", "float"),
    ("--wavetable 4 -d 1", "--duration"), ("--wavetable 4 --evolve 1", "--evolve"),
    ("--wavetable 4 --cutoff 300", "--cutoff does not go with"),
])
def test_wrong_call(render, flags, words):
    assert words in render.complaint(2, *flags.split(), "-o", "a.wav")


# The half beats of four beats at 100 bpm, and four at 150.
SLOW_THEN_FAST = [0.3 * n for n in range(1, 9)] + [2.4 + 0.2 * n for n in range(1, 9)]


# A loop's held note begins long before the loop, so a cycle of its own need not start on a beat.
@pytest.mark.parametrize("is_added, retrigger", [(False, 0), (False, 1), (True, 0)])
@pytest.mark.parametrize("flags, half_beats_s", [
    ([], SLOW_THEN_FAST), (["--loop"], SLOW_THEN_FAST),
    (["--tempo", 60], [n / 2 for n in range(1, 9)]),
])
def test_a_synced_lfo_follows_the_songs_tempo(render, retrigger, is_added, flags, half_beats_s):
    events = (0, tempo(600000)), (0, [0x90, 96, 100]), (1920, tempo(400000)), (1920, [0x80, 96, 0])
    layer = ["--level=-60", "--add", "synth", "--note", 96, "--release", 0.01] if is_added else []
    sound = play(render, song(track(*events, (0, END))), "-d", 4, *flags, *layer, *SINE,
                 "--sustain", 1, "--lfo-sync", "1/4", "--lfo-shape", "square",
                 "--lfo-retrigger", retrigger, "--mod1-source", "lfo", "--mod1-target", "pan",
                 "--mod1-amount", 1)
    left, right = (sound[:189600] ** 2).reshape(-1, 48, 2).sum(axis=1).T  # by milliseconds
    turns_s = (np.flatnonzero(np.diff(left[100:] > right[100:])) + 101) / 1000
    assert turns_s == pytest.approx(half_beats_s[:-1], abs=0.008)


def test_a_song_lasts_to_the_end_of_its_last_release(render):
    sound = play(render, song(track(*NOTES, (9600, END))), *SINE, "--release", 0.2)[:, 0]
    assert len(sound) == 57600 and np.abs(sound[-8:]).max() < 1e-4 < np.abs(sound[-4800:]).max()
    assert strongest_hz(sound[:12000]) == pytest.approx(261.6, abs=4)
    assert strongest_hz(sound[24000:48000]) == pytest.approx(392, abs=2)
    assert not sound[21700:24000].any() and sound[24000:24004].any()
    assert len(play(render, PLAIN, "-d", 3)) == 144000


def test_the_pedal_holds_the_end(render):
    pedalled = song(track((0, [0xB0, 64, 127]), *NOTES, (480, [0xB0, 64, 0]), (960, END)))
    assert len(play(render, pedalled, "--release", 0.25)) == 1.75 * 48000


FORMS = {
    "type 1": song(track((0, END)), track(*NOTES[:2], (0, END)),
                   track((480, G_ON), (480, G_OFF), (0, END)), kind=1),
    "type 2": song(track((0, tempo(250000)), (0, C_ON), (480, C_OFF), (480, END)),
                   track((0, G_ON), (480, G_OFF), (0, END)), kind=2),
    "tempo in a later track": song(
        track((0, C_ON), (120, C_OFF), (120, G_ON), (960, G_OFF), (0, END)),
        track((0, tempo(1000000)), (240, tempo(250000)), (0, END)), kind=1),
    "SMPTE": song(track((0, tempo(123456)), (0, C_ON), (250, C_OFF), (250, G_ON), (500, G_OFF),
                        (0, END)), division=(256 - 25) << 8 | 40),
    "running status": song(track((0, C_ON), (0, b"\xff\1\2hi"), (240, [60, 0]),
                                 (0, b"\xf0\2\x7e\xf7"), (240, [67, 80]), (480, [67, 0]),
                                 (0, END))),
    "unknown chunk": song(b"XFIH\0\0\0\3abc", track(*NOTES, (0, END))),
    "no end of track": song(track(*NOTES)),
    "stray byte": PLAIN + b"\0",
    "RIFF": b"RIFF" + struct.pack("<I", 24 + len(PLAIN)) + b"RMIDDISP\3\0\0\0abc\0data" +
            struct.pack("<I", len(PLAIN)) + PLAIN,
    "never released": song(track(*NOTES[:3], (480, END))),
    "never released, and no end of track": song(track(*NOTES[:3])),
    "other channel and messages": song(track(
        (0, [0xC5, 3]), *[(wait, [status + 5, *rest]) for wait, (status, *rest) in NOTES],
        (0, END))),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_sounds_like_the_plain_one(render, form):
    assert np.array_equal(play(render, FORMS[form]), play(render, PLAIN))


TWICE = song(track((0, C_ON), (240, C_OFF), (0, C_ON), (240, C_OFF), (0, END)))


@pytest.mark.parametrize("data", [
    song(track((0, C_ON), (240, C_ON), (0, C_OFF), (240, C_OFF), (0, END))),
    song(track((0, C_ON), (240, C_ON), (7, C_OFF), (233, C_OFF), (0, END))),
    song(track((0, C_ON), (240, C_ON), (240, C_OFF), (960, END))),
    song(track((240, C_ON), (240, C_OFF), (0, END)), track((0, C_ON), (240, C_OFF), (0, END)),
         kind=1),
    song(track((240, C_ON), (240, C_OFF), (0, END)), track((0, C_ON), (240, [0xB0, 123, 0])),
         kind=1),
], ids=["same tick", "overlap", "one note-off", "two tracks", "all notes off"])
def test_a_repeated_note_sounds_twice(render, data):
    assert np.array_equal(play(render, data), play(render, TWICE))


def test_midi_channels(render):
    drums = track((0, [0x99, 36, 100]), (2000, [0x89, 36, 0]), (0, END))
    band = song(track(*NOTES, (0, END)), drums, kind=1)
    expected = play(render, PLAIN)
    assert np.array_equal(play(render, band, "--midi-channels", "1-9,11-16"), expected)
    assert "--midi-channels 1-9,11-16" in render.run("--midi", "a.mid", "-o", "a.wav")[2]
    render.output("--midi", "a.mid", "--midi-channels", "1,3-4", "-o", "a.wav")
    assert np.array_equal(render.floats("--from", "a.wav"), expected)
    for channels, words in ("2-9", "only on 1,10"), ("0", "to 16"), ("9-1", "1-9"), ("1,", "list"):
        assert words in render.complaint(2, "--midi", "a.mid", "--midi-channels", channels, "-o",
                                         "b.wav")
    (render.folder / "a.mid").write_bytes(song(drums))
    render.output("--midi", "a.mid", "-o", "a.wav")


def test_more_messages_at_once_than_a_buffer_holds(render):
    crowd = [(0, [0xB0, 20, 0])] * 30000
    assert np.array_equal(play(render, song(track(*NOTES[:2], *crowd, *NOTES[2:], (0, END)))),
                          play(render, PLAIN))


@pytest.mark.parametrize("data, words", [
    (b"", "empty"), (b"RIFF....WAVEfmt ", "not a standard MIDI file"), (PLAIN[:10], "header"),
    (song(track((0, END))), "no notes"), (song(track((0, [60, 100]), (0, END))), "byte 2"),
    (song(track((0, C_ON), (0xFFFFFFF, C_OFF))), "24 hours"), (PLAIN + bytes(16 << 20), "16 MiB"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_unplayable_song(render, data, words):
    (render.folder / "a.mid").write_bytes(data)
    message = render.complaint(2, "--midi", "a.mid", "-o", "a.wav")
    assert "'a.mid'" in message and words in message


def test_wavetable_chunks(render, soxi):
    render.output("--wavetable", 256, "-o", "a.wav")
    chunks = riff_chunks((render.folder / "a.wav").read_bytes())
    assert chunks[b"clm "].rstrip(b"\0") == b"<!>2048 10000000 wavetable (fbm)"
    assert chunks[b"srge"] == struct.pack("<II", 1, 2048)
    assert struct.unpack_from("<HH10xH", chunks[b"fmt "]) == (3, 1, 32)
    assert list(chunks)[-1] == b"data" and all(len(body) % 2 == 0 for body in chunks.values())
    assert soxi("-s", render.folder / "a.wav") == str(256 * 2048)
    assert np.abs(np.frombuffer(chunks[b"data"], "<f4")).max() == pytest.approx(0.891, abs=0.001)


@pytest.mark.parametrize("shape", ["midpoint", "fbm", "terrain", "koch"])
def test_each_cycle_joins_up(render, shape):
    cycles = render.floats("--wavetable", 4, "--shape", shape, "--hurst", "0..1.5", "--layers", 3,
                           "--roughness", "0.3..1").reshape(4, 2048)
    # A step at the join would spread over all harmonics, and the Synth has only 512.
    power = np.abs(np.fft.rfft(cycles)) ** 2
    assert (power[:, 513:].sum(axis=1) < 1e-8 * power.sum(axis=1)).all()
    assert (power[:, 400:513].sum(axis=1) > 30 * power[:, 513:].sum(axis=1)).all()


def test_a_sweep_runs_from_the_first_cycle_to_the_last(render):
    def table(count, hurst):
        return render.floats("--wavetable", count, "--level", -20, "--hurst", hurst)

    assert np.array_equal(table(3, "0.25..1.25"),
                          np.vstack([table(1, hurst) for hurst in (0.25, 0.75, 1.25)]))
    assert level_db(table(1, 0.5)) == pytest.approx(-20, abs=0.1)


def test_any_preset_makes_a_wavetable(render):
    for preset in render.presets("synth"):
        power = np.abs(np.fft.rfft(render.floats("-p", preset, "--wavetable", 1)[:, 0])) ** 2
        assert power[513:].sum() < 1e-8 * power.sum(), preset
