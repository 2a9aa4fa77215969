"""Whatever a project, a preset or a script may rely on stays as it was released."""
import re
import shutil
import subprocess
from pathlib import Path

import pytest

PROMISES = Path(__file__).with_name("promises.txt")
STORED = Path(__file__).with_name("stored")


def port_promises(uri, port, graph):
    [index], [symbol] = port["lv2:index"], port["lv2:symbol"]
    kind = " ".join(sorted(re.sub(".*[:#]|Port", "", name) for name in port["rdf:type"]))
    # A CV input's default is what a host feeds it, and no setting that a project relies on.
    names = ["minimum", "maximum"] + ["default"] * ("CV" not in kind)
    limits = "".join(f" {name} {value:g}" for name in names for value in port[f"lv2:{name}"])
    yield f"{uri} port {index:02g} {symbol}: {kind}{limits}"
    for point in map(graph.get, port["lv2:scalePoint"]):
        yield f"{uri} port {index:02g} {symbol} = {min(point['rdf:value']):g}: " + min(
            point["rdfs:label"])


def current_promises(graph, plugins, build):
    for uri, plugin in plugins.items():
        for port in plugin["lv2:port"]:
            yield from port_promises(uri, graph[port], graph)
    for uri, facts in list(graph.items()):
        if "pset:Preset" in facts["rdf:type"]:
            yield f"{uri} preset: {min(facts['rdfs:label'])}"
    usage = subprocess.run([build / "tools/render/fbm-render", "--help"], capture_output=True,
                           check=True, text=True).stdout
    for flags in re.findall(r"^ +((?:-\w, )?--[\w-]+)", usage, re.MULTILINE):
        if not flags.isupper():
            yield f"fbm-render {flags}"


def test_the_list_of_promises_only_grows(graph, plugins, build):
    promised = {line for line in PROMISES.read_text().splitlines() if not line.startswith("#")}
    current = set(current_promises(graph, plugins, build))
    assert not promised - current, "released, and now changed or gone"
    assert not current - promised, "add to promises.txt:\n" + "\n".join(sorted(current - promised))


@pytest.mark.parametrize("name", ["whoosh.wav", "loop.flac", "chord.aiff", "lanes.wav",
                                  "scene.flac", "routes.flac", "periodic.flac", "learned.wav"])
def test_a_released_render_is_repeated_from_its_settings(render, decode, name):
    render.output("--from", STORED / name, "-o", name)
    released, again = decode(STORED / name), decode(render.folder / name)
    assert released.std() > 0.001
    assert (again - released).std() < 0.01 * released.std()


def test_a_released_ogg_and_a_saved_preset_still_open(render):
    flags = "--hurst 0.3 --basis perlin --grains 0.4 --seed 77".split()
    assert render.samples("--from", STORED / "noise.ogg") == render.samples(*flags)
    assert render.samples("-p", STORED / "saved.lv2") == render.samples(*flags)


def test_a_session_that_ardour_saved_with_0_2_sounds_the_same(headless_ardour, tmp_path, decode,
                                                              difference_db):
    """It has Texture, with automation, into Drift, and the Modulator into the Synth. Each has an
    automatic seed. The second export follows a save by today's plugins."""
    shutil.copytree(STORED / "ardour-session", tmp_path / "session")
    result = headless_ardour('export("opened")', 'export("saved")', seconds=3, reopen=True)
    released = decode(STORED / "ardour-export.flac")
    for name in "opened", "saved":
        assert difference_db(released[960:], result.exports[name][960:]) < -60
