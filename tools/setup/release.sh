#!/usr/bin/env bash
# Installs what is missing, builds for every platform, runs what can be run from the packages
# themselves, and writes them to build/release. It needs Debian 12 on x86-64, the .NET SDK
# and micromamba.
set -euo pipefail
source "$(dirname "$0")/../release/common.sh"

command -v dotnet >/dev/null || fail "the .NET SDK is missing; docs/dotnet.md says which to get"
command -v "$micromamba" >/dev/null ||
  fail "micromamba is missing; it fetches Zig and a JDK from conda-forge. See docs/platforms.md"
tools/setup/install-packages.sh release
rm -rf build/release
tools/release/prepare.sh
tools/release/build.sh
tests/release/run.sh
cp -r "$packages" build/release
cd build/release
sums=$(sha256sum -- *)
echo "$sums" >SHA256SUMS
echo "In build/release:"
ls -1
