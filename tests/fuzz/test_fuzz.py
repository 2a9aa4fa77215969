"""A quick, seeded run of each libFuzzer target. FBM_FUZZ_RUNS makes it longer."""
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SANITIZE = ["-fsanitize=fuzzer,address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]
READERS = ("base/buffer base/numbers base/report base/spelling base/text base/times cli/automation "
           "cli/controls cli/flags cli/notes cli/options cli/settings cli/tags cli/values "
           "metadata/* midi/song midi/tracks presets/carla presets/port_values ../host/world "
           "../../plugin/ports/* ../../plugin/sound_file/*")
WINDOW_READERS = ("presets/preset presets/triples session/model_pool session/snapshot utf8 "
                  "../views/scene")
TARGETS = ["metadata", "midi", "preset", "settings", "sound_file", "times", "values",
           "window_preset"]
TRACK = (b"MTrk\0\0\0\x21\0\xff\x51\3\7\xa1\x20\0\x90\x3c\x40\x81\0\x3c\0\0\xb0\x40\x7f"
         b"\0\xf0\1\xf7\0\xc0\1\x10\xb0\x7b\0\0\xff\x2f")
SEEDS = {
    "midi": [b"MThd\0\0\0\6\0\1\0\2\1\xe0" + TRACK + TRACK,
             b"RIFF\0\0\0\0RMIDdata\x37\0\0\0MThd\0\0\0\6\0\2\0\1\xe3\x28" + TRACK],
    "times": [b"1:02:03.5", b"2,5e1ms", b"100~4096f", b"30s~2min", b"40~60%"],
    "values": [bytes([0, port]) + text for port in range(0, 40, 2)
               for text in (b"20..200~900@60%..40Hz@2s", b"0~1..1@1:00", b"smooth~band..off")],
    "settings": [b"fbm-render 0.2.0 settings (sound 1): --plugin=synth --seed=1 --duration=1s~2s "
                 b"--note=C#4~69 --midi=a\\x20b --rate=8000 --bits=16 --loop --tempo=90 "
                 b"--normalize=-23LUFS --ceiling=-1dBTP --exact=fgn --hurst=0..1;",
                 b"fbm-render 0.4.0 settings (sound 2): --tag=a=\\xc3\\xa9 --timecode=1:00 --fill "
                 b"--fill-below=-90 --layout=5.1 --midi-channels=1-9,11 --crest=6 --stem=2 "
                 b"--add=synth --sound-version=1 --note=60 --model=00@urn:a --gain=1;"],
    "preset": [b"<CARLA-PRESET><URI>urn:fbm-lv2:texture</URI><!-- x --><Parameter><Symbol>hurst"
               b"</Symbol><Value>0,8</Value></Parameter><Parameter><Symbol>Basis</Symbol><Value>"
               b"band</Value></Parameter><CustomData><Type>http://lv2plug.in/ns/ext/atom#" + kind +
               b"</Type><Key>urn:fbm-lv2:a</Key><Value>AQAAAA==</Value></CustomData></CARLA-PRESET>"
               for kind in (b"Int", b"Chunk", b"String")],
    "window_preset": [
        b'@prefix l: <http://lv2plug.in/ns/lv2core#> . @prefix s: <urn:fbm-lv2:state#> . <> '
        b'<http://www.w3.org/2000/01/rdf-schema#label> "\xe9\x9b\xa8\\n"; '
        b'l:port [l:symbol "hurst"; '
        b'<http://lv2plug.in/ns/ext/presets#value> 0.5]; <http://lv2plug.in/ns/ext/state#state> '
        b'[s:seed 7; s:soundVersion 1; s:staleControls "pan=0.5"; s:list (1 (2)); '
        b'<urn:fbm-lv2:ambience#model> "ZkJtQQE="] .'],
}


def pkg_config(question):
    return subprocess.check_output(["pkg-config", question, "lilv-0", "sndfile"], text=True).split()


@pytest.fixture(scope="module")
def objects(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("fuzz")
    (folder / "targets").mkdir()
    readers = [path for name in READERS.split() for path in ROOT.glob(f"tools/render/{name}.c")]
    readers += [ROOT / f"plugin/ui/{name}.c" for name in WINDOW_READERS.split()]
    targets = [ROOT / f"tests/fuzz/{name}.c" for name in TARGETS]
    for place, sources in (folder, readers), (folder / "targets", targets):
        subprocess.run(["clang", "-c", "-g", "-std=c11", "-D_XOPEN_SOURCE=700", '-DFBM_VERSION="0"',
                        f"-I{ROOT}/tools", f"-I{ROOT}/plugin", f"-I{build}/plugin", *SANITIZE,
                        *pkg_config("--cflags"), *sources], cwd=place, check=True)
    return folder


@pytest.fixture(scope="module")
def sound_files(build, tmp_path_factory):
    """Tiny tagged files as FFmpeg and the renderer write them, and some joined to themselves."""
    folder = tmp_path_factory.mktemp("seeds")
    source = ["-f", "lavfi", "-i", "sine=r=8000:d=0.02", "-f", "lavfi", "-i", "color=s=2x2:d=0.04"]
    cover = ["-map", "1", "-c:v", "png", "-disposition:v", "attached_pic"]
    outputs = [["a.wav"], ["a.w64"], ["a.caf"], ["a.au"], ["a.opus"], ["-rf64", "always", "b.wav"],
               [*cover, "-id3v2_version", "3", "-write_id3v1", "1", "a.mp3"],
               [*cover, "-metadata_header_padding", "0", "a.flac"]]
    tagged = ["-map", "0", "-metadata", "title=\u96e8", "-metadata", "CHAPTER001=0:00:01.000",
              "-fflags", "bitexact"]
    subprocess.run(["ffmpeg", "-v", "error", *source,
                    *(word for output in outputs for word in tagged + output)], cwd=folder,
                   check=True)
    for name in "c.wav", "c.aiff":
        subprocess.run([build / "tools/render/fbm-render", "-i", "a.flac", "--loop", "--tag",
                        "take=<1>",
                        "--timecode", "1", "-o", name], cwd=folder, check=True)
    files = [path.read_bytes() for path in sorted(folder.iterdir())]
    return files + [2 * data for data in files if len(data) < 1500]


@pytest.mark.parametrize("target", TARGETS)
def test_fuzz(objects, sound_files, tmp_path, target):
    subprocess.run(["clang", *SANITIZE, objects / "targets" / f"{target}.o",
                    *sorted(objects.glob("*.o")), *pkg_config("--libs"), "-o", objects / target],
                   check=True)
    seeds = SEEDS.get(target, sound_files)
    for number, seed in enumerate(seeds):
        (tmp_path / str(number)).write_bytes(seed)
    runs = os.environ.get("FBM_FUZZ_RUNS", "1000" if target == "preset" else "5000")
    result = subprocess.run(
        [objects / target, "-seed=1", f"-runs={runs}", f"-max_len={max(600, *map(len, seeds))}",
         "-timeout=20", "-close_fd_mask=3", "."], cwd=tmp_path, capture_output=True, text=True,
        errors="replace")
    assert result.returncode == 0, result.stderr[-4000:]
    first, *_, last = map(int, re.findall(r"cov: (\d+)", result.stderr))
    assert last > first  # it found its way into the reader
