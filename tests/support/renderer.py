"""Runs fbm-render as a user would: in an empty folder, with a home of its own."""
import os
import subprocess

import numpy as np

from formats import riff_chunks


class Renderer:
    def __init__(self, executable, folder, home):
        self.executable = executable
        self.folder = folder
        self.home = home
        self.environment = {**os.environ, "HOME": str(home), "LV2_PATH": "~/.lv2"}

    def start(self, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.Popen([self.executable, *map(str, arguments)], cwd=self.folder,
                                env=self.environment, **options)

    def run(self, *arguments, **options):
        """Returns the exit status, standard output as bytes and standard error as text."""
        with self.start(*arguments, **options) as process:
            try:
                output, errors = process.communicate(timeout=300)
            finally:
                process.kill()
        return process.returncode, output, errors.decode()

    def output(self, *arguments):
        """Returns the standard output of a call that must succeed in silence."""
        status, output, errors = self.run(*arguments)
        assert (status, errors) == (0, ""), (status, errors)
        return output

    def file(self, name, *arguments):
        assert self.output("-d", "0.1", *arguments, "-o", name) == b""
        return self.folder / name

    def sound(self, *arguments):
        return self.file("sound.wav", *arguments).read_bytes()

    def samples(self, *arguments):
        """A WAV's bytes without the settings in its header."""
        return self.sound(*arguments).split(b"data", 1)[1]

    def floats(self, *arguments):
        """The frames by channels of a call that may warn. Far quicker than asking FFmpeg."""
        status, output, errors = self.run("-b", "float", *arguments, "-o", "-")
        assert status == 0, errors
        chunks = riff_chunks(output)
        return np.frombuffer(chunks[b"data"], "<f4").reshape(-1, chunks[b"fmt "][2]).astype(float)

    def presets(self, plugin):
        listing = self.output("--plugin", plugin, "--list-presets").decode()
        return [line.split("  ")[0] for line in listing.splitlines()]

    def complaint(self, expected_status, *arguments, **options):
        """Returns the one line of a call that must fail, and must change no file."""
        before = self.contents()
        status, output, errors = self.run(*arguments, **options)
        assert status == expected_status, errors
        assert errors.startswith("fbm-render: ") and errors.count("\n") == 1, errors
        assert not output
        assert self.contents() == before
        return errors

    def contents(self):
        return {path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}
