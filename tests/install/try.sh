#!/usr/bin/env bash
# usage: try.sh install|tarball|deb|fetch BUILD_FOLDER
# Delivers libhpso in one way, and solves the cement case with it outside the checkout.
set -euo pipefail
source_dir=$(cd "$(dirname "$0")/../.." && pwd)
way=$1 build=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$source_dir/tests/install/consumer" "$source_dir/tests/compatibility/v1/cement.instance.pb" .
cp "$source_dir/examples/c/solve_file.c" consumer/

# usage: prints PATTERN COMMAND...
prints() {
  local output
  output=$("${@:2}")
  grep -q -- "$1" <<<"$output" || { echo "no \"$1\" from ${*:2}: $output" && return 1; }
}

# usage: solves_cement SOLVE_FILE HPSO
solves_cement() {
  rm -f plan.pb
  "$1" cement.instance.pb plan.pb
  prints 4878 "$2" check cement.instance.pb plan.pb
}

try_prefix() {
  local flags library_dir
  prints 4878 "$1/bin/hpso" solve "$1/share/doc/libhpso/examples/data/cement-v2.json"
  prints "libhpso.so.1 => $1/" ldd "$1/bin/hpso"
  PKG_CONFIG_PATH=$(dirname "$(find "$1" -name hpso.pc)")
  export PKG_CONFIG_PATH
  read -ra flags < <(pkg-config --cflags --libs hpso)
  library_dir=$(pkg-config --variable=libdir hpso)
  cc -std=c99 consumer/solve_file.c "${flags[@]}" "-Wl,-rpath,$library_dir" -o solve_file
  solves_cement ./solve_file "$1/bin/hpso"
}

package() { cpack --config "$build/CPackConfig.cmake" -G "$1" -B packages; }

case $way in
  install)
    cmake --install "$build" --prefix "$scratch/first"
    mv first moved
    try_prefix "$scratch/moved"
    cmake -S consumer -B built -DCMAKE_PREFIX_PATH="$scratch/moved"
    cmake --build built --target solve_file host
    solves_cement built/solve_file moved/bin/hpso
    prints "Solution costs 4878" built/host cement.instance.pb
    ;;
  tarball)
    package TGZ
    mkdir unpacked
    tar -xf packages/*.tar.gz -C unpacked --strip-components=1
    try_prefix "$scratch/unpacked"
    [[ -z $(find unpacked -name 'libprotobuf*') ]]
    ;;
  deb)
    package DEB
    prints libprotobuf dpkg-deb --field packages/*.deb Depends
    dpkg-deb --extract packages/*.deb root
    [[ -z $(find root -name 'libprotobuf*') ]]
    prints protozero cat root/usr/share/doc/libhpso/copyright
    try_prefix "$scratch/root/usr"
    ;;
  fetch)
    # "None" leaves out the optimiser, which is most of the build's time.
    cmake -S consumer -B built -DLIBHPSO_URL="file://$source_dir" -DCMAKE_BUILD_TYPE=None \
      -DLIBHPSO_TAG="$(git -C "$source_dir" rev-parse HEAD)"
    cmake --build built
    solves_cement built/solve_file "$build/bin/hpso"
    ;;
  *) exit 2 ;;
esac
