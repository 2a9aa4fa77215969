"""An export from Ardour, after saving and reloading, is what fbm-render makes."""
import pytest


@pytest.mark.parametrize("rate", [44100, 96000])
def test_an_export_with_the_automatic_seed(ardour, rendered, difference_db, rate):
    result = ardour("""
        local texture = insert(audio_track("noise"), "urn:fbm-lv2:texture")
        set(texture, {Hurst = 0.75, Lacunarity = 2.25, Width = 0.5, Play = 1})
        wait_cycles()
        report("seed", get(texture, "Seed used"))
    """, """
        export("first")
        export("second")
    """, rate=rate)
    right = rendered("-d", 2, "-r", rate, "--hurst", 0.75, "--lacunarity", 2.25, "--width", 0.5,
                     "--play", "rolling", "--seed", int(result.reports["seed"]))
    crossfade = rate // 50
    for name in "first", "second":
        assert difference_db(right[crossfade:], result.exports[name][crossfade:]) < -80


def test_a_factory_preset_undoes_earlier_settings(ardour, rendered, difference_db):
    result = ardour("""
        local texture = insert(audio_track("noise"), "urn:fbm-lv2:texture")
        set(texture, {Seed = 12, Basis = 1, Level = -40})
        load_preset(texture, "Brown")
    """, 'export("brown")')
    right = rendered("-d", 2, "--hurst", 0.5, "--frequency", 30, "--seed", 12)
    assert difference_db(right[960:], result.exports["brown"][960:]) < -80
