"""A quick, seeded run of each libFuzzer target. FBM_FUZZ_RUNS makes it longer."""
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SANITIZE = ["-fsanitize=fuzzer,address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]
READERS = ("base/buffer base/numbers base/report base/spelling base/text base/times "
           "cli/automation cli/controls "
           "cli/flags cli/notes cli/options cli/settings cli/tags cli/values midi/song midi/tracks")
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
                 b"--normalize=-23LUFS --ceiling=-1dBTP --exact=fgn --hurst=0..1;"],
}


@pytest.fixture(scope="module")
def objects(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("fuzz")
    (folder / "targets").mkdir()
    readers = [ROOT / "tools/render" / f"{name}.c" for name in READERS.split()]
    for place, sources in [(folder, readers + sorted(ROOT.glob("plugin/ports/*.c"))),
                           (folder / "targets", sorted(ROOT.glob("tests/fuzz/*.c")))]:
        subprocess.run(["clang", "-c", "-g", "-std=c11", "-D_XOPEN_SOURCE=700", '-DFBM_VERSION="0"',
                        f"-I{ROOT}/tools", f"-I{ROOT}/plugin", f"-I{build}/plugin", *SANITIZE,
                        *sources], cwd=place, check=True)
    return folder


@pytest.mark.parametrize("target", SEEDS)
def test_fuzz(objects, tmp_path, target):
    subprocess.run(["clang", *SANITIZE, objects / "targets" / f"{target}.o",
                    *sorted(objects.glob("*.o")), "-o", objects / target], check=True)
    for number, seed in enumerate(SEEDS[target]):
        (tmp_path / str(number)).write_bytes(seed)
    runs = os.environ.get("FBM_FUZZ_RUNS", "5000")
    result = subprocess.run([objects / target, "-seed=1", f"-runs={runs}", "-max_len=600",
                             "-close_fd_mask=2", "."], cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr[-4000:]
    first, *_, last = map(int, re.findall(r"cov: (\d+)", result.stderr))
    assert last > first  # it found its way into the reader
