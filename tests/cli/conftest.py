"""Outside judges of what fbm-render writes."""
import json
import re
import subprocess

import pytest


@pytest.fixture(scope="session")
def soxi():
    """SoX's answer to one question about a file."""
    def ask(flag, path):
        return subprocess.run(["sox", "--info", flag, path], capture_output=True, check=True,
                              text=True).stdout.strip()
    return ask


@pytest.fixture(scope="session")
def ebur128():
    """FFmpeg's integrated loudness and true peak of a file, played once or several times."""
    def measure(path, plays=1):
        log = subprocess.run(
            ["ffmpeg", "-nostats", "-stream_loop", str(plays - 1), "-i", path, "-af",
             "ebur128=peak=true:metadata=1,ametadata=print", "-f", "null", "-"],
            capture_output=True, check=True, text=True).stderr
        return (float(re.findall(r"r128\.I=(\S+)", log)[-1]),
                float(re.findall(r"Peak: +(\S+) dBFS", log)[-1]))
    return measure


@pytest.fixture(scope="session")
def ffprobe():
    """What FFprobe says of a file, with the tags of the file and of its sound under "tags"."""
    def probe(path):
        facts = json.loads(subprocess.check_output(
            ["ffprobe", "-v", "error", "-show_format", "-show_streams", "-show_chapters", "-of",
             "json", path]))
        tags = {**facts["streams"][0].get("tags", {}), **facts["format"].get("tags", {})}
        return {**facts, "tags": {key.lower(): value for key, value in tags.items()}}
    return probe
