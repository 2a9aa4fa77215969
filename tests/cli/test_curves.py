"""Control curves and data: the CV plugin, the Modulator's MIDI, --exact and CSV."""
import csv
import subprocess

import numpy as np
import pytest

from formats import END, song, track


def table(path):
    return np.loadtxt(path, delimiter=",", skiprows=1, ndmin=2)


def messages(render, *flags):
    """midicsv's reading of a render: the seconds, kind and numbers of each event but the texts."""
    render.output(*flags, "-o", "a.mid")
    listing = subprocess.run(["midicsv", render.folder / "a.mid"], capture_output=True, check=True)
    header, *rows, _ = csv.reader(listing.stdout.decode().splitlines(), skipinitialspace=True)
    assert header[2:5] == ["Header", "0", "1"] and listing.stderr == b""
    beat_us, = (int(row[3]) for row in rows if row[1:3] == ["0", "Tempo"])
    return [(int(tick) / int(header[5]) * beat_us / 1e6, kind, *map(int, numbers))
            for _, tick, kind, *numbers in rows if not kind.endswith("_t")]


def test_four_lanes(render, decode, soxi):
    flags = ["--plugin", "cv", "--frequency", 50, "-d", 2, "--min-4", -10, "--max-4", -5]
    path = render.file("a.wav", *flags, "-c", 4, "-b", "float")
    lanes = decode(path, 4)
    assert soxi("-c", path) == "4" and 0 <= lanes[:, :3].min() and lanes[:, :3].max() <= 1
    assert -10 <= lanes[:, 3].min() < -9 and -6 < lanes[:, 3].max() <= -5
    assert np.abs(np.corrcoef(lanes.T) - np.eye(4)).max() < 0.4
    for count in 1, 2, 3:
        assert np.array_equal(render.floats(*flags, "-c", count), lanes[:, :count])
    assert "--bits float" in render.run(*flags, "-c", 4, "-o", "a.wav")[2]


def test_csv_holds_the_floats_exactly(render):
    flags = ["--plugin", "cv", "-c", 3, "-d", 1, "--start", 2]
    path = render.file("a.CSV", *flags, "--every", "7f")
    rows = list(csv.reader(path.read_text().splitlines()))
    assert [name.split("#")[0] for name in rows[0]] == ["time"] + [f"channel_{n}" for n in "123"]
    assert np.array_equal(table(path)[:, 0], np.arange(96000, 144000, 7) / 48000)
    assert np.array_equal(table(path)[:, 1:].astype(np.float32), render.floats(*flags)[::7])


@pytest.mark.parametrize("rate, every", [(44100, 0.001), (22050, 0.0123), (8000, 0.0002)])
def test_csv_rows_keep_to_their_times_between_frames(render, rate, every):
    path = render.file("a.csv", "--plugin", "cv", "-r", rate, "-d", 3, "--every", every)
    times = table(path)[:, 0]
    assert len(times) == np.ceil(3 / every)
    assert np.abs(times - every * np.arange(len(times))).max() <= 0.50001 / rate


def test_a_decimal_comma_locale_changes_nothing(render, tmp_path):
    (tmp_path / "comma").write_text(
        'LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n')
    (tmp_path / "marks").write_text("CHARMAP\n<U002C> \\x2c\n<U002E> \\x2e\nEND CHARMAP\n")
    subprocess.run(["localedef", "-c", "-i", tmp_path / "comma", "-f", tmp_path / "marks",
                    tmp_path / "xx_XX"], capture_output=True)
    expected = render.file("a.csv", "--hurst", 0.5).read_bytes()
    render.environment.pop("LC_ALL", None)
    render.environment.update(LOCPATH=str(tmp_path), LC_NUMERIC="xx_XX", LANG="C")
    assert subprocess.check_output(["locale", "decimal_point"], env=render.environment) == b",\n"
    assert render.file("a.csv", "--hurst", "0,5").read_bytes() == expected


@pytest.mark.parametrize("tempo", [120, 77.7])
def test_the_midi_file_follows_the_lane(render, tempo):
    flags = ["--frequency", 1, "-d", 20, "--tempo", tempo]
    events = messages(render, *flags, "--midi-channel", 3)
    assert events[-1] == (pytest.approx(20, abs=0.001), "End_track")
    assert (0, "Tempo", round(60e6 / tempo)) in events
    changes = [event for event in events if event[1].endswith("_c")]
    assert len(changes) > 300 and changes[0][0] == 0
    assert {change[1:4] for change in changes} == {("Control_c", 2, 74)}
    lane = render.floats("--plugin", "cv", *flags)[:, 0]
    assert max(abs(value - 127 * lane[round(at * 48000)]) for at, *_, value in changes) < 1.5
    render.output("--plugin", "mod", *flags, "--every", 1, "-o", "a.csv")
    assert table(render.folder / "a.csv")[:, 1] == pytest.approx(lane[::48000], abs=0.02)


def test_a_cut_curve_begins_with_its_values(render):
    flags = ["--cc-2", 120, "--cc-3", 121, "--basis", "held", "--octaves", 1, "--frequency", 0.01]
    before = {event[1]: event[1:] for event in messages(render, *flags, "-d", 20)}
    cut = messages(render, *flags, "--start", 20, "-d", 0.1)
    for kind in "Control_c", "Pitch_bend_c", "Channel_aftertouch_c":
        assert (0, *before[kind]) in cut


def test_a_song_passes_through_and_is_never_written_over(render):
    (render.folder / "in.mid").write_bytes(song(track((480, [0x90, 60, 9]), (4800, END))))
    events = messages(render, "--midi", "in.mid", "-d", 1)
    assert [event for event in events if event[1].startswith("Note")] == [
        (0.5, "Note_on_c", 0, 60, 9), (1, "Note_off_c", 0, 60, 0)]
    assert "two files" in render.complaint(2, "--midi", "in.mid", "-o", "./in.mid")


def test_midi_through_a_pipe(render):
    render.output("-o", "a.mid")
    assert render.output("--plugin", "mod", "-o", "-") == (render.folder / "a.mid").read_bytes()


def autocovariance(hurst, lags):
    return (np.abs(lags + 1.0) ** (2 * hurst) - 2 * np.abs(lags) ** (2 * hurst) +
            np.abs(lags - 1.0) ** (2 * hurst)) / 2


@pytest.mark.parametrize("hurst, frames", [
    (0.05, 1000), (0.3, 1025), (0.5, 512), (0.7, 777), (0.95, 1000), (0.95, 3), (0.2, 2), (0.8, 1),
])
def test_exact_noise_has_the_covariance_of_theory(render, hurst, frames):
    render.output("--exact", "fgn", "--hurst", hurst, "-d", f"{frames}f", "--count", 200,
                  "-o", "{n}.wav")
    series = np.hstack([np.frombuffer(file[-8 * frames:], "<f4").reshape(-1, 2)
                        for file in render.contents().values()]).astype(float)
    for lag in {lag for lag in (0, 1, 2, 5, 30, frames // 2, frames - 1) if lag < frames}:
        each = np.mean(series[lag:] * series[:frames - lag], axis=0)
        assert abs(each.mean() - autocovariance(hurst, lag)) < 4 * each.std() / 20
    # Whitened by the whole covariance matrix, it must be unit noise.
    lags = np.arange(frames)
    root = np.linalg.cholesky(autocovariance(hurst, lags[:, None] - lags))
    white = np.linalg.solve(root, series)
    assert white.var() == pytest.approx(1, abs=4 * np.sqrt(2 / white.size))
    assert abs(np.mean(white[:, ::2] * white[:, 1::2])) < 4 * np.sqrt(2 / white.size)


def test_exact_motion_is_the_sum_of_the_noise_in_full_precision(render, decode):
    flags = ["--hurst", 0.8, "-d", "20000f", "-c", 1]
    noise, motion = (table(render.file("a.csv", "--exact", kind, *flags))[:, 1]
                     for kind in ("fgn", "fbm"))
    assert motion[0] == 0 and np.array_equal(motion[1:], np.cumsum(noise)[:-1])
    sound = decode(render.file("a.wav", "--exact", "fbm", *flags), 1)[:, 0]
    assert np.array_equal(sound, motion.astype(np.float32)) and np.abs(sound).max() > 100


@pytest.mark.parametrize("flags, words", [
    ("--exact fbm --hurst 1 -o a.wav", "below 1"), ("--exact fbm --hurst 0 -o a.wav", "above 0"),
    ("--exact fbm --hurst 0.2..0.8 -o a.wav", "steady"),
    ("--exact fgn -d 4194305f -o a.wav", "4194304f"), ("--exact fgn -b 24 -o a.wav", "float"),
    ("--exact fgn -o a.ogg", "float"), ("--exact fgn --octaves 3 -o a.wav", "--octaves"),
    ("--exact fgn --loop -o a.wav", "--loop"), ("--every 1 -o a.wav", ".csv"),
    ("--every 0 -o a.csv", "short"), ("--plugin mod -o a.wav", "--plugin cv"),
    ("-p rain -o a.mid", "--plugin mod"), ("--loop -o a.mid", "--loop-beats"),
    ("--plugin cv -c 5 -o a.wav", "1 to 4"),
])
def test_wrong_call(render, flags, words):
    assert words in render.complaint(2, *flags.split())
