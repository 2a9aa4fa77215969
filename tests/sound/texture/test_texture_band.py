"""The band limits and the notch: their curves, and the level of what is left."""
import re

import numpy as np
import pytest

from spectra import band_db, power_spectrum, rms_db

LEVEL_DB = -20


def gain_curve(render, rate, flags):
    """Returns the gain in dB around any frequency, against the same noise unfiltered."""
    white = ["-r", rate, "-d", 4, "--hurst=-0.5", "--frequency", 2, "--level=-60"]
    plain = power_spectrum(render.floats(*white), rate)
    shaped = power_spectrum(render.floats(*white, *flags), rate)

    def gain_db(hz):
        edges = hz * 0.999 - 0.25, hz * 1.001 + 0.25
        return band_db(shaped, *edges) - band_db(plain, *edges)
    return gain_db


@pytest.mark.parametrize("rate, low, high", [
    (48000, 500, 2000), (48000, 891, 1122), (44100, 63, 125), (44100, 7127, 8980),
    (8000, 300, 1900), (192000, 200, 9000), (384000, 100, 400),
])
def test_the_edges_are_3_db_down_and_an_octave_outside_is_60(render, rate, low, high):
    gain_db = gain_curve(render, rate, ["--band-low", low, "--band-high", high])
    inside_db = gain_db(np.sqrt(low * high))
    assert gain_db(low) - inside_db == pytest.approx(-3, abs=0.5)
    assert gain_db(high) - inside_db == pytest.approx(-3, abs=0.5)
    outside_db = max(gain_db(hz) for hz in (low / 4, low / 2, high * 2)) - inside_db
    print(f"an octave outside: {outside_db:.1f} dB")
    assert outside_db < -60


@pytest.mark.parametrize("hurst, low, high", [(0, 500, 2000), (-0.5, 200, 0), (0.5, 0, 6400)])
def test_the_power_law_holds_from_a_third_of_an_octave_inside(render, hurst, low, high):
    sound = render.floats("-d", 120, "-r", 44100, f"--hurst={hurst}", "--band-low", low,
                          "--band-high", high)
    spectrum = power_spectrum(sound, 44100)
    law = spectrum[0][1:], spectrum[0][1:] ** -(2 * hurst + 1.0)
    edges = np.exp2(np.arange(np.log2(low or 200) + 1 / 3, np.log2(high or 20000) - 0.33, 1 / 3))
    errors = [band_db(spectrum, *band) - band_db(law, *band) for band in zip(edges, edges[1:])]
    print(f"from the law: {np.ptp(errors) / 2:.2f} dB")
    assert len(errors) >= 4 and np.ptp(errors) / 2 < 0.25


@pytest.mark.parametrize("flags", [
    "--band-low 500 --band-high 2000",
    "--band-low 500 --band-high 2000 -r 8000",
    "--band-low 500 --band-high 2000 -r 384000",
    "--band-low 891 --band-high 1122 -r 96000",
    "--band-low 14254 --band-high 17959 -r 44100",
    "--band-low 14254 --band-high 17959 -r 192000",
    "--band-low 20 --band-high 20000",
    "--band-low 44 --band-high 56 -r 16000 -d 100",
    "--band-low 3000 --band-high 12000 -r 16000",
    "--band-low 5000",
    "--band-high 200 --hurst=-0.5 -d 30",
    "--band-high 1500 --hurst=-1.5",
    "--band-low 4000 --band-high 8000 --hurst 0.5",
    "--band-low 100 --band-high 300 --hurst 1.2 -d 30",
    "--band-low 700 --band-high 900 --lacunarity 5",
    "--band-low 200 --octaves 4 -d 30",
    "--band-low 300 --band-high 600 --basis midpoint --hurst 0.6",
    "--band-low 300 --band-high 600 --basis ridged --hurst 0.6",
    "--band-low 300 --band-high 600 --basis perlin",
    "--band-low 300 --band-high 600 --basis band --focus 0",
    "--band-low 350 --band-high 500 --basis band --focus 1",
    "--band-low 500 --band-high 2000 --motion-colour 1 --motion-rate 1 --warp 0.7",
    "--band-low 500 --band-high 2000 --grains 0.8 --grain-rate 3000",
    "--band-low 3000 --grains 1 --grain-rate 5000 --grain-frequency 5000 --grain-decay 0.5",
])
def test_the_level_is_that_of_what_is_left(render, flags):
    rate = int(re.search(r"-r (\d+)", flags + " -r 48000")[1])
    sound = render.floats("-d", 10, *flags.split())
    error_db = band_db(power_spectrum(sound, rate), 0, 20000) - LEVEL_DB
    print(f"from the level: {error_db:.2f} dB")
    assert error_db == pytest.approx(0, abs=0.5)


def test_the_make_up_ends_at_40_db(render):
    deep = ["-d", 4, "--hurst", 1.5]
    plain = power_spectrum(render.floats(*deep), 48000)
    limited = power_spectrum(render.floats(*deep, "--band-low", 1000), 48000)
    assert band_db(limited, 1500, 3000) - band_db(plain, 1500, 3000) == pytest.approx(40, abs=0.1)


@pytest.mark.parametrize("hurst, low", [(0.5, 4000), (2, 100), (2, 1000), (-1.5, 19900)])
def test_a_large_make_up_starts_with_no_bang(render, hurst, low):
    for seed in 1, 2, 3:
        sound = render.floats("-d", 0.3, f"--hurst={hurst}", "--band-low", low, "--seed", seed)
        assert 20 * np.log10(np.abs(sound).max()) < LEVEL_DB + 15


@pytest.mark.parametrize("flags", [
    "--band-low 0..3000", "--band-low 3000..0", "--band-high 20000..300",
    "--band-low 1..4000 --hurst 0.3",
    "--band-low 200..4000 --band-high 400..8000 --hurst=-1",
])
def test_the_level_holds_through_a_sweep(render, flags):
    sound = render.floats("-d", 2, "--frequency", 200, *flags.split())
    errors_db = [rms_db(part) - LEVEL_DB for part in np.split(sound, 20)]
    print(f"from the level: {min(errors_db):.1f} to {max(errors_db):.1f} dB")
    assert np.abs(errors_db).max() < 2


@pytest.mark.parametrize("rate, centre, octaves", [
    (48000, 1000, 1), (48000, 4000, 0.1), (48000, 300, 2), (44100, 12000, 1), (44100, 16000, 2),
    (8000, 2500, 0.5), (192000, 100, 0.7),
])
def test_the_middle_half_of_the_notch_is_40_db_down(render, rate, centre, octaves):
    gain_db = gain_curve(render, rate, ["--notch", centre, "--notch-width", octaves])
    top = min(0.49 * rate, 20000)
    middle = centre * np.exp2(np.linspace(-0.24, 0.24, 25) * octaves)
    depth_db = max(gain_db(hz) for hz in middle if hz < top)
    beyond = [centre * 2 ** (side * (octaves / 2 + far)) for side in (-1, 1) for far in (1, 2)]
    change_db = max(abs(gain_db(hz)) for hz in beyond if hz < top)
    print(f"depth {depth_db:.1f} dB, beyond {change_db:.2f} dB")
    assert depth_db < -40 and change_db < 1
