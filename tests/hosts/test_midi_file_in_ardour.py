"""Ardour reads the Modulator's .mid file, and plays it as a region's automation."""
import subprocess

import numpy as np

from formats import END, song, track

RATE = 48000
CURVE = "--plugin mod --frequency 2 --octaves 2 --cc-1 120 -d 2".split()  # 120 is pitch bend


def semitones_above_a5(samples, seconds):
    """The pitch of a sine at each of the times, from its rising crossings of zero."""
    before = np.flatnonzero((samples[:-1] < 0) & (samples[1:] >= 0))
    crossings = (before + samples[before] / (samples[before] - samples[before + 1])) / RATE
    return np.interp(seconds, crossings[1:], -12 * np.log2(880 * np.diff(crossings)))


def test_a_bend_from_the_file_moves_a_held_note(ardour, build, tmp_path):
    (tmp_path / "a5.mid").write_bytes(song(track((0, [0x90, 81, 127]), (10000, END))))
    for output in "--midi a5.mid -o curve.mid", "--every 10ms -o curve.csv":
        subprocess.run([build / "tools/render/fbm-render", *CURVE, *output.split()], cwd=tmp_path,
                       check=True)
    # Only Ardour's window can import, so the file takes the place of a region's own on reloading.
    sound = ardour("""
        set(insert(midi_track("keys", {{60, 0, 1, 1}}), "urn:fbm-lv2:synth"),
            {Roughness = 0, Sustain = 1, ["Bend range"] = 2})
        local load = load_session
        function load_session(...)
          assert(os.execute("cd '" .. WORK .. "'; cp curve.mid session/*/*/midifiles/notes-1.mid"))
          return load(...)
        end
    """, 'export("bent")').exports["bent"][:, 0]
    seconds, lane = np.loadtxt(tmp_path / "curve.csv", delimiter=",", skiprows=1)[10:-10, :2].T
    right = 2 * (2 * lane - 1)
    assert np.ptp(right) > 1
    assert abs(semitones_above_a5(sound, seconds) - right).max() < 0.15
