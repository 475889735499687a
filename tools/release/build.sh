#!/usr/bin/env bash
# Builds libhpso for each platform, and packs the jar, the NuGet package and an archive for each.
set -euo pipefail
source "$(dirname "$0")/common.sh"

# Warnings are for the tests to judge.
shared_options=(-DHPSO_BUILD_TESTS=OFF -DHPSO_BUILD_EXAMPLES=OFF -DHPSO_REQUIRE_BINDINGS=ON
  -DHPSO_WARNINGS_AS_ERRORS=OFF)

build_platform() {
  local build=$work/$1 options=("${shared_options[@]}" -DHPSO_BUILD_PROGRAM=OFF) key
  key=$(toolchain_key "$1" && echo "$cache")
  if [[ " ${platforms_with_program[*]} " == *" $1 "* ]]; then
    options+=(-DHPSO_BUILD_PROGRAM=ON)
    key+=$(<"$cache/libraries-$1.key")
  fi
  # The zip has the program at its top, where a planner looks for it.
  [[ $1 != win-* ]] || options+=(-DCMAKE_INSTALL_BINDIR=. -DCMAKE_INSTALL_DOCDIR=doc)
  [[ -f $build/key && $(<"$build/key") == "$key" ]] || rm -rf "$build"
  configure_for "$1" . "$build" "${options[@]}"
  echo "$key" >"$build/key"
  cmake --build "$build"
  cmake -E copy_directory "$build/native" "$work/native.new"
  cpack --config "$build/CPackConfig.cmake" -B "$build/archive"
  find "$build/archive" -maxdepth 1 -type f -exec mv {} "$packages" \;
}

pack_bindings() {
  # Libraries that have not changed keep their dates, and so spare the packing.
  if ! diff -r "$work/native.new" "$work/native"; then
    rm -rf "$work/native" "$work"/bindings/packages/*.{nupkg,jar}
    mv "$work/native.new" "$work/native"
  fi
  cmake -S . -B "$work/bindings" --log-level=NOTICE "${shared_options[@]}" \
    -DHPSO_BUILD_PROGRAM=OFF -DHPSO_PREBUILT_NATIVE_DIR="$work/native"
  cmake --build "$work/bindings" --target hpso_java hpso_nuget
  cp "$work"/bindings/packages/*"$version"* "$packages"
}

rm -rf "$packages" "$work/native.new"
mkdir -p "$packages"
for platform in "${platforms[@]}"; do
  step "Building for $platform" build_platform "$platform"
done
step "Packing the jar and the NuGet package" pack_bindings
