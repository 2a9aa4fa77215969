"""A quick, seeded run of libFuzzer on the Ambience's models. FBM_FUZZ_RUNS makes it longer."""
import os
import re
import subprocess

from test_fuzz import ROOT, SANITIZE


def test_fuzz_model(build, tmp_path):
    # What is not compiled here, such as the other vector paths, comes from the build.
    sources = [ROOT / "tests/fuzz/model.c", *sorted(ROOT.glob("plugin/dsp/ambience/*.c"))]
    subprocess.run(["clang", "-g1", "-O1", "-std=c11", "-D_XOPEN_SOURCE=700", "-DFBM_ISA=plain",
                    "-DFBM_VEC_WIDTH=1", f"-I{ROOT}/plugin", *SANITIZE,
                    "-fno-sanitize-coverage=trace-cmp", *sources,
                    build / "plugin/libfbm-dsp.a", "-lm", "-o", tmp_path / "model"], check=True)
    (tmp_path / "corpus").mkdir()
    for path in ROOT.glob("presets/ambience/*.model"):
        (tmp_path / "corpus" / path.stem).write_bytes(path.read_bytes()[:-4])
    runs = os.environ.get("FBM_FUZZ_RUNS", "400")
    result = subprocess.run([tmp_path / "model", "-seed=1", f"-runs={runs}", "-max_len=33000",
                             "-timeout=30", "corpus"], cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr[-4000:]
    first, *_, last = map(int, re.findall(r"cov: (\d+)", result.stderr))
    assert last > first > 500  # the presets were played, and their changes went further
