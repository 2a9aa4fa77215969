"""--count and --jobs, sweeps, drawn values and --start."""
import signal
import time

import numpy as np
import pytest

from formats import level_db, strongest_hz

WHOOSH = ("-d 0.6~1.4 --filter bandpass --cutoff 300..2000~5000@60%..400 "
          "--level -60..-20@60%..-70").split()


def test_any_number_of_jobs_gives_the_same_files(render):
    results = []
    for jobs in 1, 2, 7:
        render.output("-p", "rain", "-d", 0.5, "--loop", "--normalize=-30LUFS", "--seed", 98,
                      "--count", 10, "-j", jobs, "-o", "{preset}-{n}-{seed}.flac")
        results.append(render.contents())
        for path in results[-1]:
            path.unlink()
    assert results[0] == results[1] == results[2] and len(set(results[0].values())) == 10
    assert sorted(path.name for path in results[0]) == [
        f"rain-{n + 1:02}-{n + 98}.flac" for n in range(10)]


def test_the_whoosh(render, soxi):
    render.output(*WHOOSH, "--count", 50, "-o", "whoosh-{n}.wav")
    files = [(render.folder / f"whoosh-{n:02}.wav").read_bytes() for n in range(1, 51)]
    seconds = np.array([len(file) for file in files]) / (6 * 48000)
    assert len(set(files)) == 50 and 0.6 < seconds.min() < 0.7 and 1.3 < seconds.max() < 1.41
    for n in 1, 17, 50:
        assert render.output(*WHOOSH, "--seed", n, "-o", "-") == files[n - 1]
        assert render.output("--from", f"whoosh-{n:02}.wav", "-o", "-") == files[n - 1]


@pytest.mark.parametrize("flags, words", [
    ("--count 2 -o a.wav", "{n}"),
    ("--count 2 -o {preset}.wav", "{n}"),
    ("--count 2 -o -", "{n}"),
    ("--count 2 -o {n}/../a.wav", "two files"),
    ("--count 2 -o link-{n}.wav", "two files"),
    ("--count 2 -o {n}.wav --plot a.png", "two files"),
    ("--count 3 --seed 999998 -o {n}.wav", "at most 999997"),
    ("--count 100001 -o {n}.wav", "1 to 100000"),
    ("--count 40 -d 1~2 --fade-in 1.1 -o {n}.wav", "--fade-in"),
    ("--count 2 -o {n}-{sed}.wav", "no {sed}"),
    ("--count 2 -o {N}.wav", "no {N}"),
    ("-j 0 -o a.wav", "1 to 256"),
])
def test_refused_before_anything_is_written(render, flags, words):
    for n in "12":
        (render.folder / n).mkdir()
        (render.folder / f"link-{n}.wav").symlink_to("one.wav")
    assert words in render.complaint(2, *flags.split())


def test_a_batch_does_not_replace_its_input(render):
    render.file("take1.wav")
    message = render.complaint(2, "-i", "take1.wav", "--count", 3, "-o", "take{n}.wav")
    assert "'take1.wav'" in message and "{n}" not in message


def test_a_failure_stops_the_batch(render):
    (render.folder / "2.wav").mkdir()
    status, _, errors = render.run("-d", 0.1, "--count", 9, "-j", 1, "-o", "{n}.wav")
    assert status == 1 and "'2.wav'" in errors and len(render.contents()) == 2


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_every_job(render, number):
    (render.folder / "1.ogg").write_bytes(b"precious")
    before = render.contents()
    with render.start("-d", "100h", "--count", 9, "-j", 3, "-o", "{n}.ogg",
                      preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        try:
            deadline = time.monotonic() + 20
            while len(list(render.folder.glob(".*"))) < 3 and time.monotonic() < deadline:
                time.sleep(0.002)
        finally:
            process.send_signal(number)
        assert process.communicate(timeout=20) == (b"", b"")
    assert process.returncode == -number and render.contents() == before


@pytest.mark.parametrize("sweep, times, levels", [
    ("-60..-20", [0, 2], [-60, -20]),
    ("-60..-20..-40", [0, 1, 2], [-60, -20, -40]),
    ("-60..-20@25%..-50@1.5s", [0, 0.5, 1.5], [-60, -20, -50]),
    ("-50@500ms..-40..-20@72000f", [0.5, 1, 1.5], [-50, -40, -20]),
])
def test_a_sweep_passes_its_points_on_time(render, sweep, times, levels):
    steady, swept = (render.floats("-d", 2, "--level", level) for level in (-20, sweep))
    for seconds in 0.1, 0.3, 0.8, 1.2, 1.7, 1.9:
        part = slice(round(seconds * 48000) - 64, round(seconds * 48000) + 64)
        assert level_db(swept[part]) - level_db(steady[part]) - 20 == pytest.approx(
            np.interp(seconds, times, levels), abs=0.4)


@pytest.mark.parametrize("flags", ["-p white", "-p white -r 8000", "--note A4 -r 44100",
                                   "-p white -i in.wav --dry 0.5"])
def test_a_short_sweep_of_the_level_reaches_its_points(render, flags):
    render.file("in.wav", "--seed", 9, "-d", 0.5)
    common = [*flags.split(), "-d", 0.5, "--level"]
    rate = int(flags.split()[-1]) if "-r" in flags else 48000
    swept, loud, quiet = (render.floats(*common, level)[:, 0]
                          for level in ("-60..-20@15ms..-60@90ms", -20, -60))
    sound = (loud - quiet) / 0.99  # without the input
    audible = np.abs(sound) > 0.01
    gain_db = 20 * np.log10(((swept - loud)[audible] / sound[audible] + 1))
    expected = np.interp(np.flatnonzero(audible) / rate, [0, 0.015, 0.09], [-40, 0, -40])
    assert np.abs(gain_db - expected).max() < 0.1 and gain_db.max() > -0.5


def test_a_short_sweep_of_another_control(render):
    """With no depth, a lane lies half way to its maximum, which should peak at 15 ms."""
    flags = ["--plugin", "cv", "-d", 0.2, "--depth", 0, "--max-1"]
    low, high, swept = (render.floats(*flags, offset)[:, 0]
                        for offset in (0.1, 0.4, "0.1..0.4@15ms..0.1@90ms"))
    share = (swept - low) / (high - low)
    assert share.max() > 0.9 and abs(np.argmax(share) / 48 - 15) < 3
    assert np.abs(share[4800:]).max() < 1e-3
    old = render.floats(*flags, "0.1..0.4@15ms..0.1@90ms", "--sound-version", 1)[:, 0]
    assert ((old - low) / (high - low)).max() < 0.5


def test_a_frequency_sweeps_by_ratios(render):
    sound = render.floats("--basis", "band", "--focus", 1, "--octaves", 1, "-d", 4,
                          "--frequency", "100..6400")[:, 0]
    found = [strongest_hz(sound[at - 2400:at + 2400]) for at in (48000, 96000, 144000)]
    assert found == pytest.approx([283, 800, 2263], rel=0.03)


def test_drawn_choices_and_notes_cover_their_range(render):
    render.output("-d", "10ms", "--note", "C4~D4", "--shape", "fbm~koch", "--layers", "1~2",
                  "--count", 30, "-o", "{n}.wav")
    words = {word for file in render.contents().values() for word in file.split()}
    assert {word for word in words if word.startswith((b"--note=", b"--shape=", b"--layers="))} == {
        b"--note=60", b"--note=61", b"--note=62", b"--shape=1", b"--shape=2", b"--shape=3",
        b"--layers=1", b"--layers=2"}


@pytest.mark.parametrize("sweep, words", [
    ("0..", "neither a value nor a sweep"), ("0..9", "out of range"), ("0~9", "out of range"),
    ("0...1", "neither a value nor a sweep"), ("1@2s", "neither a value nor a sweep"),
    ("0..1@x", "not a time"), ("0@2s..1@1s", "backward"),
    pytest.param("..".join("01" * 501), "1000 points", id="many"),
])
def test_wrong_sweep(render, sweep, words):
    assert words in render.complaint(2, "--hurst", sweep, "-o", "a.wav")


@pytest.mark.parametrize("flags", [
    "", "-p rain", "-p wind", "-p surf", "--basis band --warp 0.5",
    "--filter lowpass --cutoff 20 --resonance 1 --motion-cutoff 1",
    "--plugin cv --frequency 7", "--plugin cv --sync 1/8 --tempo 93 --loop-beats 7",
    "--plugin cv --hold on", "--timeline off", "--frequency 20..200 --hurst 0..1",
    "--note A2 --evolve 1 --drift 9", "-i in.wav --pitch 20",
])
def test_start_is_part_of_a_longer_render(render, flags):
    render.file("in.wav", "-r", 16000, "-d", 12)
    flags = [*flags.split(), "-r", 16000]
    whole = render.floats(*flags, "-d", 12)
    part = render.floats(*flags, "--start", "160077f", "-d", 1, "--total", 12)
    expected = whole[160077:176077]
    assert level_db(part - expected) < level_db(expected) - 80


@pytest.mark.parametrize("flags", ["-p rain", "--plugin cv"])
def test_a_far_start_is_sought_and_its_pieces_join(render, flags):
    first = 9000 * 3600 * 48000  # to render this far would take days
    whole = render.floats(*flags.split(), "--start", f"{first}f", "-d", 1)
    half = render.floats(*flags.split(), "--start", f"{first + 24001}f", "-d", "23999f")
    assert level_db(half - whole[24001:]) < level_db(half) - 80 and np.ptp(half) > 0.01


def test_dither_joins_too(render):
    whole = render.samples("-b", 16, "-d", 1)
    assert render.samples("-b", 16, "--start", 0.5, "-d", 0.5)[4:] == whole[4 + 96000:]
