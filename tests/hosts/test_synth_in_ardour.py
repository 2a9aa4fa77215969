"""The Synth plays a MIDI track in Ardour, after saving and reloading."""
import shutil
from pathlib import Path

import numpy as np
import pytest

RATE = 48000
STORED = Path(__file__).parents[1] / "release/stored"


def strongest_hz(samples):
    spectrum = abs(np.fft.rfft(samples * np.hanning(len(samples)), 10 * RATE))
    return spectrum.argmax() / 10


def test_notes_sound_at_their_times_pitches_and_levels(ardour):
    sound = ardour("""
        local track = midi_track("keys", {{69, 0.25, 0.5, 127}, {48, 1.25, 0.5, 64}})
        set(insert(track, "urn:fbm-lv2:synth"),
            {Roughness = 0, Sustain = 1, Release = 0.1, Velocity = 1})
    """, 'export("keys")').exports["keys"][:, 0]

    def between(start, end):
        return sound[round(start * RATE):round(end * RATE)]

    for start, hz, level in (0.25, 440, -20), (1.25, 130.81, -20 + 40 * np.log10(64 / 127)):
        onset = np.flatnonzero(between(start - 0.25, start + 0.1))[0]
        assert onset == pytest.approx(RATE / 4, abs=1)
        held = between(start + 0.01, start + 0.5)
        assert strongest_hz(held) == pytest.approx(hz, abs=0.1)
        assert 10 * np.log10(np.mean(held ** 2)) == pytest.approx(level, abs=0.1)
        assert not between(start + 0.601, start + 0.75).any()


def test_exports_of_an_evolving_preset_equal_the_renderer(ardour, rendered, difference_db):
    result = ardour("""
        local track = midi_track("pad", {{57, 0, 1.5, 127}, {64, 0, 1.5, 127}})
        local synth = insert(track, "urn:fbm-lv2:synth")
        load_preset(synth, "Brownian Strings")
        set(synth, {Noise = 0.25, Release = 0.5})
    """, """
        export("first")
        export("second")
    """)
    right = rendered("-p", "Brownian Strings", "--noise", 0.25, "--release", 0.5,
                     "--note", "A3,E4", "-d", 2)
    held = slice(0, int(1.49 * RATE))
    assert difference_db(result.exports["first"], result.exports["second"]) < -120
    assert difference_db(right[held], result.exports["first"][held]) < -80


def test_a_preset_of_the_first_release_sounds_the_same_after_one_with_routes(ardour, tmp_path,
                                                                             difference_db):
    """The old preset names none of the new ports, so Ardour leaves the routes as they were."""
    bundle = tmp_path / "bundles/old.lv2"
    bundle.mkdir(parents=True)
    shutil.copy(STORED / "synth.ttl", bundle)
    (bundle / "manifest.ttl").write_text("""
        @prefix lv2: <http://lv2plug.in/ns/lv2core#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        <synth.ttl> a <http://lv2plug.in/ns/ext/presets#Preset> ; rdfs:label "Old" ;
            lv2:appliesTo <urn:fbm-lv2:synth> ; rdfs:seeAlso <synth.ttl> .
    """)
    exports = ardour("""
        local track = midi_track("keys", {{50, 0.25, 1, 100}})
        local synth = insert(track, "urn:fbm-lv2:synth")
        load_preset(synth, "Old")
        export("alone")
        load_preset(synth, "Lightning Lead")
        export("routed")
        load_preset(synth, "Old")
        assert(get(synth, "Source 1") ~= 0, "Ardour has reset the routes itself")
        export("after")
    """, 'export("reopened")').exports
    assert difference_db(exports["alone"], exports["routed"]) > -6
    assert difference_db(exports["alone"], exports["after"]) < -100
    assert difference_db(exports["alone"], exports["reopened"]) < -100
