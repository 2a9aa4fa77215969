"""What the manual shows is true: its commands run, its links lead somewhere, its tables are new."""
import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]

# A note held for a beat.
SONG = (b"MThd\0\0\0\6\0\0\0\1\0\x60" b"MTrk\0\0\0\x0c"
        b"\0\x90\x45\x64" b"\x60\x80\x45\0" b"\0\xff\x2f\0")

# These run the tests themselves, take minutes, or build and install as test_install.py does.
RUN_ELSEWHERE = re.compile(
    r"tools/(check|quickstart|package|bench|plot_accuracy)|\.ci/run|meson |sudo apt |\S+ pytest-3 ")


def commands(page):
    """The lines of the page's indented blocks, less the renderer's quoted messages."""
    text = re.sub(r"\\\n\s*", "", re.sub(r"(?s)```.*?```", "", page.read_text()))
    lines = re.findall(r"(?m)^ {4,}(\S.*)$", text)
    return [line for line in lines if not line.startswith("fbm-render: ")]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_command_runs(page, build, render):
    folder = render.folder
    (folder / "song.mid").write_bytes(SONG)
    render.file("in.wav")
    (folder / "build").symlink_to(build)
    (folder / "tools").symlink_to(ROOT / "tools")
    (folder / "docs").mkdir()
    (render.home / ".local/share").mkdir(parents=True)
    (render.home / ".local/share/fbm.lv2").symlink_to(ROOT / "tools/ardour")
    installed = {**render.environment, "LV2_PATH": f"~/.lv2:{build}/lv2",
                 "PATH": f"{render.executable.parent}:{os.environ['PATH']}"}
    for command in commands(page):
        if RUN_ELSEWHERE.match(command):
            assert not command.startswith("tools/") or os.access(ROOT / command.split()[0], os.X_OK)
            continue
        result = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder, text=True,
                                env=installed, stdin=subprocess.DEVNULL,
                                stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        assert result.returncode == 0, f"{command}\n{result.stderr}"
        assert "clip" not in result.stderr, command


def test_the_quickstart(render, decode):
    """Meson really configures, but the finished renderer stands in for minutes of compiling."""
    source, stand_ins = render.folder / "my source", render.folder / "bin"
    for folder in source, stand_ins:
        folder.mkdir()
    for name in "meson.build", "meson_options.txt", "plugin", "presets", "tests", "tools", "ttl":
        (source / name).symlink_to(ROOT / name)
    meson, renderer = shlex.quote(shutil.which("meson")), shlex.quote(str(render.executable))
    scripts = {"dpkg-query": "echo installed",  # so that the test never installs a package
               "meson": f'[ "$1" = compile ] || exec {meson} "$@"\n'
                        f'ln -s {renderer} "$3/tools/render"'}
    for name, script in scripts.items():
        (stand_ins / name).write_text(f"#!/bin/sh\n{script}\n")
        (stand_ins / name).chmod(0o755)

    result = subprocess.run([source / "tools/quickstart"], cwd=render.home, capture_output=True,
                            env={**render.environment, "PATH": f"{stand_ins}:{os.environ['PATH']}"},
                            text=True)
    assert (result.returncode, result.stderr) == (0, "")
    for name in "pink.wav", "rain.wav":
        sound = decode(source / name)
        assert sound.shape == (480000, 2) and sound.std() > 0.01
    install, export = map(shlex.split, re.findall(r"(?m)^ {4}(.*)", result.stdout))
    assert install[-2:] == ["-C", str(source / "build")] and export[0] == "export"
    places = json.loads((source / "build/meson-info/intro-installed.json").read_text()).values()
    assert {f"{render.home}/.lv2/fbm.lv2/fbm.so",
            f"{render.home}/.local/bin/fbm-render"} <= set(places)


def test_the_pack_recipe_renders_only_what_is_missing(render):
    [recipe] = [line for line in commands(ROOT / "docs/render-packs.md")
                if line.startswith("parallel ")]
    pack = render.folder / "pack"
    pack.mkdir()
    path = f"{render.executable.parent}:{os.environ['PATH']}"

    def run(seeds):
        command = recipe.replace("seq 3", f"seq {seeds}").replace("-d 5", "-d 1")
        subprocess.run(["bash", "-c", command], cwd=render.folder, stdin=subprocess.DEVNULL,
                       env={**render.environment, "PATH": path}, check=True)
    run(1)
    (pack / "gusts-1.flac").unlink()
    (pack / "downpour-1.flac").write_text("kept")
    run(2)
    assert len(list(pack.iterdir())) == 6 and (pack / "downpour-1.flac").read_bytes() == b"kept"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, heading in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        other = page.parent / target if target else page
        assert other.exists(), target
        if heading:
            titles = re.findall(r"(?m)^#+ (.*)", other.read_text().lower())
            assert heading in [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles]


def test_the_readme_leads_to_every_page():
    assert all(f"(docs/{page.name})" in PAGES[0].read_text() for page in PAGES[1:])


def test_the_page_of_controls_follows_the_port_tables(build):
    made = subprocess.run([build / "ttl/fbm-describe", "reference"], capture_output=True,
                          check=True, text=True).stdout
    assert (ROOT / "docs/controls.md").read_text() == made, "its first line says how to remake it"
