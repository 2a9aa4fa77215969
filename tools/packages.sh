# shellcheck shell=bash disable=SC2034  # the lists are used by the scripts that source this
# The Debian packages that the project needs, and how to get them.

BUILD_PACKAGES=(
  gcc libc6-dev meson ninja-build pkg-config lv2-dev liblilv-dev libsndfile1-dev
  libflac-dev libvorbis-dev libebur128-dev libcairo2-dev libx11-dev libxext-dev fonts-dejavu-core
)
TEST_PACKAGES=(
  libcmocka-dev libfftw3-dev python3-pytest python3-numpy sox ffmpeg ardour mda-lv2 lilv-utils serdi
  sordi groff-base time midicsv jalv jackd2 xvfb xdotool x11-apps x11-xkb-utils locales
  lsp-plugins-lv2
  mediainfo parallel espeak-ng
)
SANITIZER_PACKAGES=(clang libclang-rt-dev)
ARM_PACKAGES=(gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user locales)
ARM_LIBRARIES=(
  lv2-dev liblilv-dev libsndfile1-dev libflac-dev libvorbis-dev libebur128-dev
  libcmocka-dev libfftw3-dev
)
PACKAGING_PACKAGES=(build-essential debhelper lintian)
LINT_PACKAGES=(clang-format clang-tidy shellcheck flake8 mypy)
BENCH_PACKAGES=(
  libcmocka-dev libfftw3-dev x42-plugins mda-lv2 lsp-plugins-lv2 libstb-dev sox ffmpeg xvfb locales
  python3-scipy time
)

# Installs those of the named packages that are missing. Without apt, it names them and goes on.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "Without apt, install your system's versions of these yourself: $*" >&2
    return
  fi
  local missing=() as_root=() package
  for package; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq || echo "Trying with the package lists as they are." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Runs a command, and shows the end of its output only if it fails.
quietly() {
  local log
  if ! log=$("$@" 2>&1); then
    tail -n 40 <<<"$log" >&2
    return 1
  fi
}

# Usage: configure FOLDER [MESON_OPTION...]
configure() {
  local again=()
  [[ -f $1/build.ninja ]] && again=(--reconfigure)
  quietly meson setup "${again[@]}" "$@"
}

# Usage: build_in FOLDER [MESON_OPTION...]
build_in() {
  configure "$@" && quietly meson compile -C "$1"
}
