#!/usr/bin/env bash
# Fills the cache with what Debian 12 has no package of. What is there and up to date stays.
# apt checks Debian's files against the archive's signature; conda-forge's are pinned by hash.
set -euo pipefail
source "$(dirname "$0")/common.sh"

zig_packages=$source_dir/tools/release/toolchains/zig-packages.txt
# Wine has the C runtime that it depends on.
windows_jdk='openjdk=17.0.18=he453025_0[sha256=094084d79311337a3c751c40d745169d56ce7df4f98cee11798e5bbfd84d71c8]'
root_packages=libc6-dev,libgcc-10-dev,libstdc++6,openjdk-11-jre-headless
header_packages=(libcli11-dev libprotozero-dev nlohmann-json3-dev)
# The source packages of the program's libraries.
source_packages=(expat minizip protobuf utf8proc)
# When one of these is updated, the sources are fetched and built again.
library_packages=(libexpat1-dev libminizip-dev libprotobuf-dev libutf8proc-dev libz-mingw-w64-dev
  zlib1g-dev)

# shellcheck disable=SC2016
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Codename: bookworm' | sed -n 1p)
mirror=${HPSO_DEBIAN_MIRROR:-$mirror}

# usage: cached FOLDER KEY COMMAND...
# Runs the command in an empty folder of the cache, unless it has run there with the same key.
cached() {
  local folder=$cache/$1
  [[ -f $folder.key && $(<"$folder.key") == "$2" ]] && return
  rm -rf "$folder" "$folder.key"
  mkdir -p "$folder"
  (cd "$folder" && step "Preparing $1" "${@:3}")
  echo "$2" >"$folder.key"
}

# Debian 11, both to link against and to run in.
unpack_root() {
  local link
  mmdebstrap --variant=extract --mode=chrootless --architectures="$1" --include=$root_packages \
    bullseye . "deb $mirror bullseye main"
  # An absolute link would lead the linker and qemu out of the root.
  while read -r link; do
    ln -sfnr "$PWD$(readlink "$link")" "$link"
  done < <(find . -type l -lname '/*')
  mkdir -p proc dev tmp
}

from_conda_forge() {
  "$micromamba" create --yes --prefix "$PWD/env" --override-channels --channel conda-forge "$@"
}

install_zig() {
  local tool
  from_conda_forge --file "$zig_packages"
  # CMake takes each tool as a program of its own.
  for tool in ar ranlib; do
    printf '#!/bin/sh\nexec "%s/env/bin/zig" %s "$@"\n' "$PWD" $tool >$tool
    chmod +x $tool
  done
}

# A cross compiler must not see /usr/include, which has this system's C library.
copy_headers() {
  dpkg-query --listfiles "${header_packages[@]}" | grep -E '^/usr/(include|share/cmake)/' |
    tar --create --no-recursion --files-from=- | tar --extract --strip-components=1
}

unpack_sources() {
  local name
  local apt=(apt-get -qq -o "Dir::State::Lists=$PWD/lists" -o "Dir::Etc::SourceList=$PWD/sources.list"
    -o Dir::Etc::SourceParts=- -o "Dir::Cache=$PWD/lists" -o "APT::Sandbox::User=$(id -un)")
  mkdir -p lists/partial
  echo "deb-src $mirror bookworm main" >sources.list
  # shellcheck disable=SC2016
  apt-get indextargets --format 'deb-src $(REPO_URI) $(CODENAME) main' 'Identifier: Packages' \
    'Codename: bookworm-security' | sort -u >>sources.list
  "${apt[@]}" update
  for name in "${source_packages[@]}"; do
    if ! "${apt[@]}" source --download-only --only-source "$name"; then
      rm -f "$name"_*
      "${apt[@]}" source --download-only --only-source "$name/bookworm"
      echo "WARNING: the newest source of $name is not served; using" "$name"_*.dsc >>warnings
    fi
    dpkg-source --extract "$name"_*.dsc "$name"
  done
}

build_libraries() {
  configure_for "$1" "$source_dir/tools/release/libraries" build -DSOURCES="$cache/sources" \
    -DCMAKE_INSTALL_PREFIX="$PWD"
  cmake --build build --target install
  rm -r build
}

versions() { dpkg-query --show "$@"; }

cached debian11-amd64 $root_packages unpack_root amd64
cached debian11-arm64 $root_packages unpack_root arm64
cached zig "$(sha256sum <"$zig_packages")" install_zig
cached windows-jdk "$windows_jdk" from_conda_forge --platform win-64 --no-deps "$windows_jdk"
cached headers "$(versions "${header_packages[@]}")" copy_headers
cached sources "$(versions "${library_packages[@]}")" unpack_sources
[[ ! -f $cache/sources/warnings ]] || cat "$cache/sources/warnings" >&2
recipe=$(find tools/release/libraries "$cache/sources.key" -type f -exec cat {} + | sort | sha256sum)
for platform in "${platforms_with_program[@]}"; do
  cached "libraries-$platform" "$recipe $(toolchain_key "$platform")" build_libraries "$platform"
done
