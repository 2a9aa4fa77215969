"""--add mixes layers, and {layer} writes them as stems."""
import numpy as np
import pytest

from formats import level_db, strongest_hz

SCENE = ["-p", "brown", "--add", "pink", "--level", "-30..-20..-30", "--add", "rain", "-d", 1]


def test_controls_belong_to_the_layer_before_them(render, decode):
    render.output("-p", "pink", "--level", -30, "--add", "pink", "--level", -40, "--seed", 5,
                  "--add",
                  render.presets("synth")[0], "--note", "A5", "-d", 2, "-o", "{layer}.wav")
    first, second, third = (decode(render.folder / f"{n}.wav") for n in (1, 2, 3))
    assert np.abs(first - render.floats("--level", -30, "--seed", 5, "-d", 2)).max() < 1e-6
    assert level_db(second) == pytest.approx(-40, abs=0.5)
    assert strongest_hz(third[:, 0]) / 220 == pytest.approx(round(strongest_hz(third[:, 0]) / 220),
                                                            abs=0.05)


def test_no_two_layers_of_a_batch_share_noise(render, decode):
    render.output("-p", "white", "--add", "white", "--add", "white", "--count", 3, "-d", 0.5, "-o",
                  "{n}-{layer}-{preset}.wav")
    stems = [decode(path)[:, 0] for path in render.folder.glob("?-?-white.wav")]
    assert len(stems) == 9 and np.abs(np.corrcoef(stems) - np.eye(9)).max() < 0.04


@pytest.mark.parametrize("flags", [
    "", "--normalize=-23LUFS --fade-in 0.1", "--loop --normalize=-14LUFS --ceiling=-3dBTP",
    "--normalize=-1dBFS -c 1 --start 0.3 --total 2",
])
def test_stems_sum_to_the_mix(render, decode, flags):
    render.output("-q", *SCENE, *flags.split(), "-b", "float", "-o", "stem-{layer}.wav")
    mix = render.floats(*SCENE, *flags.split())
    stems = [decode(render.folder / f"stem-{n}.wav", mix.shape[1]) for n in (1, 2, 3)]
    assert min(map(level_db, stems)) > -45 and level_db(sum(stems) - mix) < level_db(mix) - 100
    assert np.array_equal(render.floats("--from", "stem-2.wav"), stems[1])
    assert np.array_equal(render.floats("--from", "stem-2.wav", "--without", "stem"), mix)


def test_ambiences_make_a_scene_as_noises_do(render, decode):
    scene = "-q -p brook --add brook --add campfire -d 2 --loop --normalize=-30LUFS".split()
    render.output(*scene, "-b", "float", "-o", "stem-{layer}.wav")
    mix = render.floats(*scene)
    stems = [decode(render.folder / f"stem-{n}.wav") for n in (1, 2, 3)]
    assert min(map(level_db, stems)) > -50 and level_db(sum(stems) - mix) < level_db(mix) - 100
    assert abs(np.corrcoef(stems[0][:, 0], stems[1][:, 0])[0, 1]) < 0.1
    assert np.array_equal(render.floats("--from", "stem-2.wav", "--without", "stem"), mix)


def test_a_looped_scene_has_no_seam(render):
    loop = render.floats("--hurst", 1.2, "--add", "brown", "--hurst", 1.4, "-d", 1, "--loop")
    bends = np.abs(np.diff(np.roll(loop, 100, axis=0), 2, axis=0))
    assert bends[97:101].max() < np.percentile(bends, 99.9)


@pytest.mark.parametrize("name", ["a.wav", "a.aiff", "a.ogg"])
def test_from_rebuilds_a_scene(render, name):
    more = ["--add", "wind", "--hurst", "0~1"] * 6
    render.output(*SCENE, *more, "-d", 0.1, "--seed", 3, "-o", name)
    render.output("--from", name, "-o", f"again-{name}")
    assert (render.folder / name).read_bytes() == (render.folder / f"again-{name}").read_bytes()


def test_from_takes_more_layers_or_fewer(render):
    render.file("a.wav", "-p", "brown", "--add", "pink")
    assert (render.sound("--from", "a.wav", "--level", -30, "--add", "white", "--width", 0) ==
            render.sound("-p", "brown", "--level", -30, "--add", "pink", "--add", "white",
                         "--width", 0))
    assert render.sound("--from", "a.wav", "--without", "add") == render.sound("-p", "brown")


@pytest.mark.parametrize("arguments, words", [
    ("--add pinck", "did you mean 'Pink'"), ("--add pink --note A4", "--plugin synth"),
    ("--add pink --save-preset Mine", "--add"), ("--plugin cv --add pink", "control curves"),
    ("--exact fbm --add pink", "--exact"), ("--add pink " * 16, "16 layers"),
    ("--add pink --plot {layer}.png", "{layer} in each name"), ("--stem 1", "unknown flag"),
    ("--add pink --hurst 0..1 --loop", "bring it back"), ("--add nothing", "--add: there is no"),
    ("-p rain --layout 5.1", "with fBm Texture ('rain');"),
    ("-p brook --add brown --layout 5.1", "with fBm Texture ('brown') in layer 2;"),
    ("-p brook --add magma-acid --midi x.mid", "put the Synth first"),
    ("-p brook --note A4 --add synth", "after the --add of the Synth"),
    ("--learn a.wav --learn b.wav", "--add ambience --learn"),
])
def test_wrong_call(render, arguments, words):
    assert words in render.complaint(2, *arguments.split(), "-o", "a.wav")


@pytest.mark.parametrize("arguments, words", [
    ("--add in.ogg", "--add ambience --learn"), ("--add ./in.ogg", "--add ambience --learn"),
    ("-p in.ogg", "use --learn"), ("-p ./in.ogg", "use --learn"), ("in.ogg", "put --learn"),
    ("--add bad.ttl", "--add: '"),
])
def test_a_file_in_the_wrong_place(render, arguments, words):
    render.file("in.ogg")
    (render.folder / "bad.ttl").write_text("not Turtle\n")
    assert words in render.complaint(2, *arguments.split(), "-o", "a.wav")


def test_a_plugins_name_stands_for_its_defaults(render):
    for plugin in "texture", "synth", "Ambience":
        assert render.sound("-p", plugin) == render.sound("--plugin", plugin)


def test_recordings_are_layered_and_name_their_stems(render, decode):
    for name, note in ("low.wav", "A3"), ("high.flac", "A5"):
        render.file(name, "--note", note, "--roughness", 0, "-r", 8000, "-c", 1, "-d", 2)
    status, _, errors = render.run("--learn", "low.wav", "--add", "ambience", "--learn",
                                   "high.flac", "-d", 1, "-o", "{layer}-{preset}.wav")
    assert status == 0, errors
    assert [strongest_hz(decode(render.folder / name)[:, 0], 8000)
            for name in ("1-low.wav", "2-high.wav")] == pytest.approx([220, 880], abs=5)


def test_from_names_stems_after_their_factory_models(render):
    render.file("a.wav", "-p", "campfire", "--add", "forest rain", "--add", "pink")
    render.output("--from", "a.wav", "-o", "{layer}-{preset}.wav")
    assert {path.stem for path in render.folder.glob("?-*")} == {"1-campfire", "2-forest-rain",
                                                                 "3-texture"}


def test_the_plot_of_a_scene_names_every_layer(render):
    for spelling in "pink", "PINK":  # the same sound, so only the title can differ
        render.output("-q", "-p", "brown", "--add", spelling, "-d", 0.2, "--plot",
                      f"{spelling}.png")
    assert (render.folder / "pink.png").read_bytes() != (render.folder / "PINK.png").read_bytes()


def test_texture_over_its_own_noise_gets_a_warning(render):
    render.file("in.wav", "--seed", 4)
    assert "same seed, 4" in render.run("-p", "brown", "--seed", 4, "-i", "in.wav", "-o",
                                        "a.wav")[2]
    render.output("-p", "brown", "--seed", 40, "-i", "in.wav", "-o", "a.wav")


@pytest.mark.parametrize("scene, is_shared", [("-p steady-rain --add white", True),
                                              ("-p white --add steady-rain", False)])
def test_so_does_a_layer_of_it_if_the_noise_is_shared(render, decode, scene, is_shared):
    old = decode(render.file("in.wav", "-p", "steady-rain", "--add", "white", "--seed", 4))
    warning = render.run(*scene.split(), "--seed", 4, "-i", "in.wav", "-o", "a.wav")[2]
    assert ("same seed, 4" in warning) == is_shared
    added = decode(render.folder / "a.wav")[:len(old)] - old
    assert (np.corrcoef(old[:, 0], added[:, 0])[0, 1] > 0.5) == is_shared
