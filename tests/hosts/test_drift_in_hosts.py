"""Drift in Ardour, which makes up for its latency, and in lv2apply, which offers it nothing."""
import os
import subprocess

import numpy as np

LATENCY = 1152  # frames at 48 kHz


def test_ardour_makes_up_for_the_latency(ardour, difference_db):
    result = ardour("""
        local track = midi_track("notes", {{60, 0.5, 1, 100}})
        insert(track, "http://drobilla.net/plugins/mda/EPiano")
    """, """
        export("alone")
        set(insert(Session:route_by_name("notes"), "urn:fbm-lv2:drift"), {Pitch = 0})
    """, """
        export("still")
        load_preset(Session:route_by_name("notes"):nth_plugin(1), "Worn Cassette")
    """, 'export("first") export("second")')
    alone = result.exports["alone"]
    assert difference_db(alone, result.exports["still"]) < -90
    assert difference_db(alone, result.exports["first"]) > -10
    assert difference_db(result.exports["first"], result.exports["second"]) < -90


def test_lv2apply(build, tmp_path, decode):
    tone, applied = tmp_path / "tone.wav", tmp_path / "applied.wav"
    subprocess.run(["sox", "-n", "-r", "48000", "-c", "2", "-e", "float", "-b", "32", tone,
                    "synth", "6", "sine", "1000", "vol", "0.5"], check=True)

    def apply(**controls):
        flags = [word for pair in controls.items() for word in ("-c", *map(str, pair))]
        subprocess.run(["lv2apply", "-i", tone, "-o", applied, *flags, "urn:fbm-lv2:drift"],
                       env={**os.environ, "LV2_PATH": str(build / "lv2")}, check=True)
        return decode(applied)

    assert np.array_equal(apply(pitch=0)[LATENCY:], decode(tone)[:-LATENCY])

    x = apply(seed=1, pitch=30, frequency=20, octaves=2)[2 * LATENCY:, 0]
    rising = np.flatnonzero((x[:-1] < 0) & (x[1:] >= 0))
    periods = np.diff(rising + x[rising] / (x[rising] - x[rising + 1]))
    assert 24 < np.sqrt(np.mean((1200 * np.log2(periods / 48)) ** 2)) < 36
