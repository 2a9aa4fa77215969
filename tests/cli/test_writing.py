"""Whatever goes wrong, an old file stays whole and nothing is left behind."""
import os
import pty
import resource
import select
import signal
import stat
import subprocess
import time

import numpy as np
import pytest

ENDLESS = ["-d", "1000h"]


def wait_for_writing(render, least_bytes=1):
    deadline = time.monotonic() + 20
    while not any(path.stat().st_size >= least_bytes for path in render.folder.glob(".*")):
        assert time.monotonic() < deadline
        time.sleep(0.002)


def limit_file_size(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.parametrize("name", ["a.wav", "a.aiff", "a.flac", "a.ogg"])
def test_running_out_of_room(render, name):
    size = render.file(name, "-d", 1).stat().st_size
    (render.folder / name).write_bytes(b"precious")
    for room in 0, size // 2, size - 200:  # the last is met only as the coder closes
        message = render.complaint(1, "-d", 1, "-o", name, preexec_fn=limit_file_size(room))
        assert f"'{name}': File too large" in message


@pytest.mark.parametrize("flags", ["-o a.csv", "-o a.mid", "--plot a.png", "--plot a.svg"])
def test_other_files_run_out_of_room(render, flags):
    (render.folder / flags.split()[1]).write_bytes(b"precious")
    message = render.complaint(1, "-d", 0.1, *flags.split(), preexec_fn=limit_file_size(300))
    assert "File too large" in message


def test_a_preset_runs_out_of_room(render):
    assert "File too large" in render.complaint(1, "--save-preset", "Mine",
                                                preexec_fn=limit_file_size(300))
    assert not list((render.home / ".lv2").iterdir())


def test_full_disk(render):
    with open("/dev/full", "wb") as full:
        for arguments in ["-o", "-"], ["--help"]:
            assert "No space left" in render.complaint(1, *arguments, stdout=full)


@pytest.mark.parametrize("path, cause", [
    ("no/such/a.wav", "the folder 'no/such' does not exist"),
    ("folder.wav", "Is a directory"),
    ("loop.wav", "symbolic links"),
    ("x" * 300 + ".wav", "too long"),
], ids=["missing", "folder", "loop", "long"])
def test_impossible_path(render, path, cause):
    (render.folder / "folder.wav").mkdir()
    (render.folder / "loop.wav").symlink_to("loop.wav")
    message = render.complaint(1, "-o", path)
    assert path in message and cause in message


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_the_old_file(render, number):
    (render.folder / "a.ogg").write_bytes(b"precious")
    before = render.contents()
    with render.start(*ENDLESS, "-o", "a.ogg",
                      preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        try:
            wait_for_writing(render)
            process.send_signal(number)
            assert process.communicate(timeout=20) == (b"", b"")
        finally:
            process.kill()
    assert process.returncode == -number
    assert render.contents() == before


@pytest.mark.parametrize("flags", [
    "--normalize=-23LUFS --plot a.png -o a.wav", "--note A4 --start 999h -o a.wav", "-o a.mid",
])
def test_a_signal_before_the_first_byte(render, flags):
    with render.start("-d", "100h", *flags.split()) as process:
        try:
            wait_for_writing(render, least_bytes=0)
        finally:
            process.terminate()
        assert process.communicate(timeout=20) == (b"", b"")
    assert process.returncode == -signal.SIGTERM and not render.contents()


def test_nohup_is_respected(render):
    with render.start("-d", 5, "-o", "-",
                      preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)) as process:
        size = len(process.stdout.read(1000))
        process.send_signal(signal.SIGHUP)
        size += len(process.stdout.read())
    assert (process.returncode, size) == (0, len(render.sound("-d", 5)))


def test_a_signal_ends_a_wait_for_the_reader(render):
    with render.start(*ENDLESS, "-o", "-") as process:
        process.stdout.read(1000)
        process.terminate()
        assert process.wait(timeout=20) == -signal.SIGTERM


def test_modes(render):
    assert render.run("-d", 0.1, "-o", "a.wav", umask=0o027)[0] == 0
    path = render.folder / "a.wav"
    assert stat.S_IMODE(path.stat().st_mode) == 0o640
    path.chmod(0o606)
    assert stat.S_IMODE(render.file("a.wav").stat().st_mode) == 0o606
    assert list(render.contents()) == [path]


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write to any file")
def test_write_protection(render):
    render.file("a.wav").chmod(0o444)
    assert "Permission denied" in render.complaint(1, "-o", "a.wav")


@pytest.mark.parametrize("exists", [False, True])
def test_symbolic_links_are_followed(render, exists):
    (render.folder / "store").mkdir()
    target = render.folder / "store/real"
    if exists:
        target.write_bytes(b"old")
    (render.folder / "store/next").symlink_to("real")
    (render.folder / "a.wav").symlink_to("store/next")
    assert render.file("a.wav").is_symlink()
    assert target.read_bytes() == render.sound()


@pytest.mark.parametrize("name", ["é %s {x} '.wav", "-dash.wav", "x" * 251 + ".wav"],
                         ids=["marks", "dash", "longest"])
def test_odd_names(render, name):
    assert render.file(name).read_bytes() == render.sound()


@pytest.mark.parametrize("name, like, bits", [
    ("fifo", "a.wav", 24), ("fifo.aiff", "a.aiff", 24), ("fifo.aiff", "a.aiff", "float"),
    ("fifo.flac", "a.flac", 24), ("fifo.ogg", "a.ogg", 24),
])
def test_a_fifo_is_written_in_place(render, decode, name, like, bits):
    settings = ["-d", "48001f", "-c", 1, "-b", bits]
    fifo = render.folder / name
    os.mkfifo(fifo)
    with render.start(*settings, "-o", name) as process:
        (render.folder / "copy").write_bytes(fifo.read_bytes())
    assert process.returncode == 0 and fifo.is_fifo()
    assert np.array_equal(decode(render.folder / "copy", 1),
                          decode(render.file(like, *settings), 1))


def test_a_closed_pipe_ends_quietly(render):
    with render.start(*ENDLESS, "-o", "-") as process:
        process.stdout.read(1000)
        process.stdout.close()
        assert (process.wait(timeout=20), process.stderr.read()) == (0, b"")


@pytest.fixture
def terminal():
    screen, device = pty.openpty()
    yield screen, device
    os.close(screen)
    os.close(device)


def test_sound_is_not_sent_to_a_terminal(render, terminal):
    assert "terminal" in render.complaint(2, "-d", "1f", "-o", "-", stdout=terminal[1])


@pytest.mark.parametrize("flags, on_terminal, shown", [
    ([], True, True), (["-q"], True, False), ([], False, False),
])
def test_progress(render, terminal, flags, on_terminal, shown):
    screen, device = terminal
    with render.start("-d", 5, *flags, "-o", "-",
                      stderr=device if on_terminal else subprocess.PIPE) as process:
        process.stdout.read(1000)
        time.sleep(0.6)  # a slow reader makes it a long render
        _, errors = process.communicate()
    text = os.read(screen, 4096) if select.select([screen], [], [], 0.1)[0] else errors or b""
    assert (b"%" in text and text.endswith(b" \r")) if shown else text == b""
