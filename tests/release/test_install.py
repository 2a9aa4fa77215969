"""Installed, it works with the source and the build gone."""
import os
import shutil
import subprocess

import numpy as np
import pytest


def run(*command, **environment):
    result = subprocess.run(command, env={**os.environ, **environment}, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert result.returncode == 0, result.stdout[-3000:]
    return result.stdout


def assert_works(prefix, folder, plugins, decode):
    assert run("lv2ls", LV2_PATH=str(prefix / "lib/lv2")).split() == sorted(plugins)

    def render(name, *flags):
        run(prefix / "bin/fbm-render", *flags, "-o", folder / name,
            LV2_PATH=str(folder / "nowhere"), HOME=str(folder))
        return decode(folder / name)
    sound = render("rain.wav", "-p", "rain", "-d", "1")
    assert sound.shape == (48000, 2) and sound.std() > 0.001
    assert render("factory.wav", "--plugin", "ambience", "-d", "1").std() > 0.001

    run("sox", "-R", "-n", "-r48000", "-c2", folder / "take.wav", "synth", "2", "noise", "noise",
        "sinc", "1k-2k", "gain", "-6")
    learned = render("learned.wav", "--learn", folder / "take.wav", "-d", "3")
    assert learned.std() == pytest.approx(decode(folder / "take.wav").std(), rel=0.12)
    power, hz = abs(np.fft.rfft(learned[:, 0])) ** 2, np.fft.rfftfreq(len(learned), 1 / 48000)
    assert power[(hz > 700) & (hz < 2400)].sum() > 0.95 * power.sum()


def test_a_clone_built_by_clang_without_the_optional_features(source, tmp_path, plugins, decode):
    if not (source / ".git").exists():
        pytest.skip("not a git checkout")
    clone, prefix, staged = tmp_path / "clone", tmp_path / "a prefix", tmp_path / "staged"
    run("git", "clone", "-q", source.as_uri(), clone)
    run("meson", "setup", clone / "build", clone, "--prefix", prefix, "--auto-features=disabled",
        "-Dwerror=true", "-Doptimization=1", CC="clang")
    settings = tmp_path / "home/.config"
    (settings / "ardour8").mkdir(parents=True)
    user = {"HOME": str(settings.parent), "XDG_CONFIG_HOME": ""}
    run("meson", "install", "-C", clone / "build", DESTDIR=str(staged), **user)
    assert not prefix.exists() and not list(settings.rglob("*.lua"))
    run("meson", "install", "-C", clone / "build", **user)
    run("ninja", "-C", clone / "build", "uninstall")
    assert not [path for root in (prefix, settings) for path in root.rglob("*") if path.is_file()]
    run("meson", "install", "-C", clone / "build", **user)
    assert list(settings.rglob("*.lua")) == [settings / "ardour8/scripts/fbm-bridge.lua"]
    shutil.rmtree(clone)

    for root in prefix, staged / prefix.relative_to("/"):
        assert_works(root, tmp_path, plugins, decode)
    assert [path.name for path in prefix.glob("lib/lv2/*/*.so")] == ["fbm.so"]
    for flag, option in ("--plot=a.png", "plots"), ("--normalize=-16LUFS", "loudness"):
        result = subprocess.run([prefix / "bin/fbm-render", flag, "-o", "a.wav"], cwd=tmp_path,
                                capture_output=True, text=True)
        assert result.returncode != 0 and option in result.stderr


def test_the_debian_package(source, tmp_path, plugins, decode):
    if not shutil.which("dpkg-deb"):
        pytest.skip("not a Debian system")
    run(source / "tools/package")  # which fails if lintian finds an error
    [package] = source.glob("build-package/*.deb")
    run("dpkg-deb", "-x", package, tmp_path)
    prefix = tmp_path / "usr"
    assert_works(prefix, tmp_path, plugins, decode)
    assert (prefix / "share/man/man1/fbm-render.1.gz").exists()
    assert (prefix / "share/bash-completion/completions/fbm-render").exists()
    for folder in "fbm.lv2", "ardour7/scripts", "ardour9/scripts":
        assert (prefix / "share" / folder / "fbm-bridge.lua").exists()
    version = run("dpkg-deb", "-f", package, "Version")
    assert run(prefix / "bin/fbm-render", "-V") == f"fbm-render {version}"
