import os
import subprocess
from functools import partial
from pathlib import Path

import numpy as np
import pytest

from ardour_lua import run_steps
from renderer import Renderer


@pytest.fixture(scope="session")
def build():
    """The build folder."""
    return Path(os.environ.get("FBM_BUILD", Path(__file__).parent.parent / "build")).resolve()


@pytest.fixture(scope="session")
def decode():
    """FFmpeg's reading of a file, as frames by channels."""
    def read(path, channels=2):
        result = subprocess.run(["ffmpeg", "-v", "error", "-i", path, "-f", "f64le", "-"],
                                capture_output=True, check=True)
        assert result.stderr == b""
        return np.frombuffer(result.stdout, "<f8").reshape(-1, channels)
    return read


@pytest.fixture
def few_bundles(tmp_path):
    """A folder with LV2's vocabularies and only the named plugins, since Ardour loads every plugin
    that it finds, which for some collections takes seconds."""
    def link(*names):
        folder = tmp_path / "bundles"
        folder.mkdir(exist_ok=True)
        for bundle in Path("/usr/lib/lv2").glob("*.lv2"):
            is_wanted = bundle.name in names or not any(bundle.glob("*.so"))
            if is_wanted and not (folder / bundle.name).exists():
                (folder / bundle.name).symlink_to(bundle)
        return folder
    return link


@pytest.fixture
def render(build, tmp_path):
    for name in "work", "home":
        (tmp_path / name).mkdir()
    return Renderer(build.resolve() / "tools/render/fbm-render", tmp_path / "work",
                    tmp_path / "home")


@pytest.fixture
def headless_ardour(build, tmp_path, decode, few_bundles):
    return partial(run_steps, build, tmp_path, decode, few_bundles)


@pytest.fixture
def rendered(build, tmp_path, decode):
    """What fbm-render makes with these arguments."""
    def run(*arguments, channels=2):
        path = tmp_path / "rendered.wav"
        subprocess.run([build / "tools/render/fbm-render", "-b", "float", "-o", path,
                        *map(str, arguments)], check=True)
        return decode(path, channels)
    return run


@pytest.fixture(scope="session")
def difference_db():
    """The level of a - b against that of a."""
    def measure(a, b):
        assert a.shape == b.shape and np.any(a)
        with np.errstate(divide="ignore"):
            return 10 * np.log10(np.sum((a - b) ** 2) / np.sum(a ** 2))
    return measure
