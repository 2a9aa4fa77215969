"""What a release is made of, read by outside programs."""
import re
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

PREFIXES = {
    "doap:": "http://usefulinc.com/ns/doap#",
    "foaf:": "http://xmlns.com/foaf/0.1/",
    "lv2:": "http://lv2plug.in/ns/lv2core#",
    "pg:": "http://lv2plug.in/ns/ext/port-groups#",
    "pprops:": "http://lv2plug.in/ns/ext/port-props#",
    "pset:": "http://lv2plug.in/ns/ext/presets#",
    "rdf:": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs:": "http://www.w3.org/2000/01/rdf-schema#",
    "units:": "http://lv2plug.in/ns/extensions/units#",
}


def plain(node):
    """An N-Triples node as a short name, a URI, a number or a text."""
    if node.startswith('"'):
        text, kind = node[1:].rsplit('"', 1)
        return float(text) if re.search("#(integer|decimal|double)>", kind) else text
    node = node.strip("<>")
    for prefix, uri in PREFIXES.items():
        node = node.replace(uri, prefix)
    return node


@pytest.fixture(scope="session")
def source():
    return Path(__file__).parent.parent.parent


@pytest.fixture(scope="session")
def turtle_files(build):
    return sorted(build.glob("lv2/*/*.ttl"))


@pytest.fixture(scope="session")
def graph(turtle_files):
    """Both bundles as serdi reads them: graph[subject][predicate] is a set."""
    statements = defaultdict(lambda: defaultdict(set))
    for number, path in enumerate(turtle_files):
        result = subprocess.run(["serdi", "-p", f"file{number}", path], capture_output=True,
                                text=True)
        assert (result.returncode, result.stderr) == (0, "")
        for line in result.stdout.splitlines():
            subject, predicate, value = map(plain, line.removesuffix(" .").split(" ", 2))
            statements[subject][predicate].add(value)
    return statements


@pytest.fixture(scope="session")
def plugins(graph):
    return {uri: facts for uri, facts in graph.items() if "lv2:Plugin" in facts["rdf:type"]}
