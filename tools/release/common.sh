# shellcheck shell=bash
# shellcheck disable=SC2034
# What the release's scripts share. Sourcing it changes to the top of the checkout.
source "$(dirname "${BASH_SOURCE[0]}")/../setup/common.sh"

platforms=(linux-x64 linux-arm64 linux-musl-x64 win-x64 osx-arm64)
platforms_with_program=(linux-x64 win-x64)

source_dir=$PWD
version=$(sed -n 's/^project(libhpso VERSION \([0-9.]*\).*/\1/p' CMakeLists.txt)
# What depends on libhpso's sources, and the packages before they have passed their tests.
work=$source_dir/build/cross
packages=$work/packages
# What does not: toolchains, system roots and libraries. Checkouts may share it.
cache=${HPSO_RELEASE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/libhpso-release}
export HPSO_RELEASE_CACHE=$cache ZIG_GLOBAL_CACHE_DIR=$cache/zig-cache ZIG_LOCAL_CACHE_DIR=$cache/zig-cache
# micromamba's own installer sets this variable, and may leave the program off the PATH.
micromamba=${MAMBA_EXE:-micromamba}

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# usage: step TITLE COMMAND...
# Shows the command's output only if it fails.
step() {
  local log=$work/last-step.log status start=$SECONDS
  mkdir -p "$work"
  printf '%s ... ' "$1"
  # As the left side of ||, a function would run on after an error.
  set +e
  (
    set -e
    "${@:2}"
  ) >"$log" 2>&1
  status=$?
  set -e
  ((status == 0)) || { echo && tail -n 100 "$log" && fail "$1"; }
  echo "$((SECONDS - start)) s"
}

# usage: configure_for PLATFORM SOURCE BUILD [OPTION...]
configure_for() {
  cmake -S "$2" -B "$3" --log-level=NOTICE -DCMAKE_BUILD_TYPE=Release \
    --toolchain "$source_dir/tools/release/toolchains/$1.cmake" "${@:4}"
}

# A digest of a platform's compiler flags, which CMake reads only into a new build folder.
toolchain_key() {
  local folder=$source_dir/tools/release/toolchains
  local files=("$folder/$1.cmake" "$folder/common.cmake")
  ! grep -q glibc.cmake "${files[0]}" || files+=("$folder/glibc.cmake" "$folder/old_glibc.c")
  ! grep -q zig.cmake "${files[0]}" || files+=("$folder/zig.cmake" "$folder/zig-packages.txt")
  [[ $1 != osx-* ]] || files+=("$folder/osx-rpath.cmake" "$folder/osx_allocation.cpp")
  grep -hv '^#' "${files[@]}" | sha256sum
}
