"""The manual page and the completion, against what the tool says of itself."""
import re
import subprocess

import pytest


def test_the_page_is_sound_and_names_every_flag(render, build):
    page = subprocess.run(["groff", "-man", "-Tascii", "-P-cbou", "-ww", "-rLL=200n",
                           build / "tools/render/fbm-render.1"], capture_output=True, text=True)
    assert (page.returncode, page.stderr) == (0, "")
    for plugin in "texture", "synth", "mod", "cv", "drift", "ambience":
        flags = set(re.findall(r"--[a-z][-\w]+", render.output("--plugin", plugin, "-h").decode()))
        assert len(flags) > 35 and flags <= set(re.findall(r"--[a-z][-\w]+", page.stdout))


@pytest.mark.parametrize("words, offers", [
    (["--norm"], ["--normalize"]),
    (["--loop", "--fade"], ["--fade-in", "--fade-out"]),
    (["--plugin", "s"], ["synth"]),
    (["--basis", "=", "m"], ["midpoint"]),
    (["-b", ""], ["16", "24", "float"]),
    (["--plugin", "cv", "--basis", ""], ["smooth", "midpoint", "ridged", "held"]),
    (["--plugin", "=", "cv", "--grain"], []),
    (["--sync", "dotted\\ 1/1"], ["dotted\\ 1/16", "dotted\\ 1/1"]),
    (["-p", "tin"], ["Tin\\ Roof"]),
    (["--hurst", ""], []),
])
def test_completion(render, build, words, offers):
    script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _fbm_render "$1"; '
              'for offer in "${COMPREPLY[@]}"; do echo "$offer"; done')
    result = subprocess.run(
        ["bash", "-c", script, build / "tools/render/manual/fbm-render", render.executable, *words],
        env=render.environment, capture_output=True, text=True)
    assert (result.stdout.lower().splitlines(), result.stderr) == (
        [offer.lower() for offer in offers], "")
