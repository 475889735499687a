#!/usr/bin/env bash
# usage: test.sh [--thorough] [--require-bindings]
# Installs what is missing, builds everything, and runs every test of behaviour.
# --thorough adds the linters, sanitizers, fuzzers, installs and the build for Windows.
# With --require-bindings, a Java or .NET package that cannot be built is a failure.
set -euo pipefail
packages="test" selection=() require_bindings=OFF
for flag in "$@"; do
  case $flag in
    --thorough) packages=thorough selection=(-C Thorough) ;;
    --require-bindings) require_bindings=ON ;;
    *)
      echo "usage: $0 [--thorough] [--require-bindings]" >&2
      exit 2
      ;;
  esac
done
"$(dirname "$0")/install-packages.sh" "$packages"
source "$(dirname "$0")/common.sh"

if ! command -v dotnet >/dev/null; then
  echo "The .NET SDK is missing, so the .NET package cannot be built or tested." >&2
  echo "Debian has no package of it; docs/dotnet.md says which SDK to get from Microsoft." >&2
  [[ $require_bindings == OFF ]] || exit 1
fi

cmake -S . -B build --log-level=NOTICE -DHPSO_BUILD_TESTS=ON -DHPSO_BUILD_BINDINGS=ON \
  -DHPSO_REQUIRE_BINDINGS=$require_bindings
cmake --build build
exec ctest --test-dir build "${selection[@]}" --output-on-failure --no-tests=error
