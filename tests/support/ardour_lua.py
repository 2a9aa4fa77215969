"""Ardour with no screen, worked by Lua."""
import os
import re
import shutil
import subprocess
from pathlib import Path
from types import SimpleNamespace

HOSTS = Path(__file__).parents[1] / "hosts"
BRIDGE = Path(__file__).parents[2] / "tools/ardour/fbm-bridge.lua"
FLOAT_WAV = "0f0f0f0f-0000-4000-8000-00000000f10a"
EXPORT_PRESET = f"""<?xml version="1.0" encoding="UTF-8"?>
<ExportPreset id="{FLOAT_WAV}" name="Float WAV">
  <ExportFormat id="20b4ab09-6452-4cb3-bd66-b921cdbd2942"/>
</ExportPreset>
"""
# The resampler for varispeed delays each port by 16 frames, and on a busy machine Ardour now and
# then leaves that delay in an export.
CONFIG = """<?xml version="1.0" encoding="UTF-8"?>
<Ardour><Config><Option name="port-resampler-quality" value="0"/></Config></Ardour>
"""


def run_steps(build, tmp_path, decode, few_bundles, *steps, seconds=2, rate=48000, bridge=BRIDGE,
              reopen=False, bundles=("mda.lv2",)):
    """Runs steps of Lua (see hosts/ardour.lua), and returns what they exported and reported."""
    presets = tmp_path / "config/ardour7/export"
    presets.mkdir(parents=True, exist_ok=True)
    (presets / "float.preset").write_text(EXPORT_PRESET)
    presets.with_name("config").write_text(CONFIG)
    scripts = presets.with_name("scripts")
    scripts.mkdir(exist_ok=True)
    shutil.copy(bridge, scripts)
    script = tmp_path / "steps.lua"
    script.write_text(
        f"WORK, RATE, SECONDS = [[{tmp_path}]], {rate}, {seconds}\n"
        f"FLOAT_WAV = '{FLOAT_WAV}'\n"
        f"REOPEN = {str(reopen).lower()}\n"
        f"dofile([[{HOSTS / 'ardour.lua'}]])\n"
        f"dofile([[{HOSTS / 'bridge.lua'}]])\n"
        "run {" + ",".join(f"function()\n{step}\nend" for step in steps) + "}\n")
    environment = {**os.environ, "HOME": str(tmp_path),
                   "LV2_PATH": f"{build / 'lv2'}:{few_bundles(*bundles)}",
                   # Ardour 7.3's AVX-512 mixing now and then corrupts its heap in an export.
                   "ARDOUR_FPU_FLAGS": "0",
                   "XDG_CONFIG_HOME": str(tmp_path / "config"),
                   "XDG_CACHE_HOME": str(tmp_path / "cache")}
    log = subprocess.run(["ardour7-lua", script], env=environment, text=True, timeout=200,
                         stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                         stderr=subprocess.STDOUT).stdout
    (tmp_path / "ardour.log").write_text(log)
    assert not re.findall("LuaException.*", log)
    assert "FINISHED" in log, log[-3000:]
    return SimpleNamespace(
        exports={path.parent.name: decode(path) for path in tmp_path.glob("export/*/*.wav")},
        reports={name: float(value) for name, value in re.findall(r"REPORT (\S+) (\S+)", log)})


def model_in(path):
    """The Ambience's model in a state or a preset that Ardour saved, in Base64."""
    [text] = re.findall(r'ambience#model>\s*"+([^"]+)"', path.read_text())
    return "".join(text.split())
