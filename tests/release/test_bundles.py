"""The bundles are valid, say all that hosts ask for, and bring nothing unwanted into a host."""
import json
import re
import subprocess
from collections import defaultdict

RATIOS = r"lacunarity|octaves|rate_\d|speed|notch_width"  # logarithmic, like times and frequencies


def output(*command):
    return subprocess.run(command, capture_output=True, check=True, text=True).stdout


def symbols(binary, which):
    lines = output("nm", "-D", which, binary).splitlines()
    return {line.split()[-1].split("@")[0] for line in lines if " w " not in line}


def test_the_turtle_obeys_the_lv2_vocabularies(turtle_files):
    result = subprocess.run(["lv2_validate", *turtle_files], capture_output=True, text=True)
    assert "Found 0 errors" in result.stdout, result.stderr


def test_each_plugin_is_described_in_full(graph, plugins):
    names = "ambience", "ambience-surround", "cv", "drift", "mod", "synth", "texture"
    assert sorted(plugins) == [f"urn:fbm-lv2:{name}" for name in names]
    for uri, plugin in plugins.items():
        for fact in "doap:name", "doap:license", "rdfs:comment", "lv2:microVersion":
            assert len(plugin[fact]) == 1, (uri, fact)
        assert plugin["rdf:type"] - {"lv2:Plugin"}, uri
        [minor] = plugin["lv2:minorVersion"]
        assert minor > 2 and minor % 2 == 0  # hosts prefer it to release 0.2.0's
        [project] = plugin["lv2:project"]
        [maintainer] = graph[project]["doap:maintainer"]
        assert graph[maintainer]["foaf:name"]
        # Ardour refuses a plugin that requires more.
        assert plugin["lv2:requiredFeature"] <= {"http://lv2plug.in/ns/ext/urid#map"}
        assert "lv2:hardRTCapable" in plugin["lv2:optionalFeature"]


def test_each_port_is_described_in_full(graph, plugins):
    for uri, plugin in plugins.items():
        ports = [graph[port] for port in plugin["lv2:port"]]
        assert sorted(min(port["lv2:index"]) for port in ports) == list(range(len(ports)))
        assert len({min(port["lv2:symbol"]) for port in ports}) == len(ports)
        for port in ports:
            where = uri, port["lv2:symbol"]
            assert port["lv2:name"] and port["rdfs:comment"], where
            if port["rdf:type"] & {"lv2:AudioPort", "lv2:ControlPort"}:
                assert graph[min(port["pg:group"])]["lv2:symbol"], where
            if {"lv2:ControlPort", "lv2:InputPort"} <= port["rdf:type"]:
                [low], [default], [high] = (port[f"lv2:{x}"] for x in ("minimum", "default",
                                                                       "maximum"))
                assert low <= default <= high and low < high, where
                by_ratio = low > 0 and (port["units:unit"] & {"units:hz", "units:s", "units:ms"}
                                        or re.fullmatch(RATIOS, min(port["lv2:symbol"])))
                assert ("pprops:logarithmic" in port["lv2:portProperty"]) == bool(by_ratio), where


def test_each_binary_exports_its_entry_point_alone(build):
    exported = {path.name: symbols(path, "--defined-only") for path in build.glob("lv2/*/*.so")}
    assert exported.pop("fbm.so") == {"lv2_descriptor"}
    assert all(names == {"lv2ui_descriptor"} for names in exported.values())


def test_the_sound_needs_only_libc_and_libm(build):
    headers = output("objdump", "-p", build / "lv2/fbm.lv2/fbm.so")
    needed = re.findall(r"NEEDED +(\S+?)\.so", headers)
    assert sorted(needed) == ["libc", "libm"]


def test_no_name_is_defined_twice(build):
    """From static libraries the linker takes the first definition that it meets, and is silent."""
    sources = {entry["output"]: entry["file"]
               for entry in json.loads((build / "compile_commands.json").read_text())
               if not entry["output"].startswith("tests/") and (build / entry["output"]).exists()}
    lines = output("nm", "-A", "-g", "--defined-only", *(build / path for path in sources))
    homes = defaultdict(set)
    for path, name in re.findall(rf"(?m)^{re.escape(str(build))}/(.+):\w+ \w (fbm_\w+)$", lines):
        homes[name].add(sources[path])
    assert len(homes) > 500
    assert {name: files for name, files in homes.items() if len(files) > 1} == {}
