# shellcheck shell=bash
# Shared by the scripts in tools/. Everything here prints to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# Installs those of the Debian packages that are missing.
need() (
  # CI runs two scripts at once, and apt takes only one.
  ! command -v flock >/dev/null || { exec 9<"$root" && flock 9; }
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. The build needs its equivalents of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
)

need_to_build() {
  need g++ cmake ninja-build libtinyxml2-dev libfreetype-dev libharfbuzz-dev \
    libfribidi-dev libwoff-dev libfmt-dev libfast-float-dev zlib1g-dev nlohmann-json3-dev
}

need_to_test_quickly() {
  need_to_build
  need libgtest-dev libgmock-dev python3-fonttools python3-brotli python3-pil python3-ezdxf \
    librsvg2-bin fonts-dejavu-core fonts-inter fonts-inter-variable fonts-urw-base35 fonts-freefont-ttf \
    opentype-sanitizer libharfbuzz-bin pango1.0-tools binutils acl attr strace git
}

need_to_test() {
  need_to_test_quickly
  need chromium inkscape xvfb xauth clang libc++-dev libc++abi-dev pkg-config
  [[ $(uname -m) != x86_64 ]] || need g++-multilib qemu-user
}

need_to_sanitize() {
  need_to_test
  need clang libclang-rt-dev llvm
}

need_node() { command -v npm >/dev/null || need npm; }

# Installs what checks and drives the JavaScript, in build/scripts.
need_scripts() {
  need_node
  scripts=$root/build/scripts
  local wanted=(eslint@9 @eslint/js@9 globals@15 typescript@5 @types/node@20 svgo@4
    @figma/plugin-typings@1 playwright-core@1 vite@8)
  mkdir -p "$scripts"
  (
    ! command -v flock >/dev/null || flock 9
    [[ $(cat "$scripts/wanted" 2>/dev/null) != "${wanted[*]}" ]] || exit 0
    npm install --silent --prefix "$scripts" --ignore-scripts "${wanted[@]}" >&2
    echo "${wanted[*]}" >"$scripts/wanted"
  ) 9>"$scripts.lock"
}

# Configures a preset of CMakePresets.json in build/PRESET, and speaks only on failure.
configure() {
  local log
  [[ ! -f $root/build/$1/build.ninja ]] || return 0
  log=$(cmake -S "$root" --preset "$1" 2>&1) || { echo "$log" >&2 && return 1; }
}

# run_ninja FOLDER [TARGET...]
run_ninja() {
  ninja -C "$root/build/$1" -j "$(getconf _NPROCESSORS_ONLN)" "${@:2}" </dev/null |
    sed -u '/^ninja: \(no work\|Entering\)/d; /Re-checking globbed/d; /Checking what/d' >&2
}

# build PRESET [TARGET...]
build() {
  [[ -f $root/build/$1/build.ninja ]] ||
    echo "Building conify in build/$1. The first time, that takes a minute or so." >&2
  configure "$1"
  run_ninja "$@"
}
