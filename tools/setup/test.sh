#!/usr/bin/env bash
# usage: test.sh [--require-bindings]
# Installs what is missing, builds everything, and runs every test, linter and sanitizer.
# With --require-bindings, a Java or .NET package that cannot be built is a failure.
set -euo pipefail
case ${1:-} in
  "") require_bindings=OFF ;;
  --require-bindings) require_bindings=ON ;;
  *)
    echo "usage: $0 [--require-bindings]" >&2
    exit 2
    ;;
esac
"$(dirname "$0")/install-packages.sh" test
source "$(dirname "$0")/common.sh"

if ! command -v dotnet >/dev/null; then
  echo "The .NET SDK is missing, so the .NET package cannot be built or tested." >&2
  echo "Debian has no package of it; docs/dotnet.md says which SDK to get from Microsoft." >&2
  [[ $require_bindings == OFF ]] || exit 1
fi

cmake -S . -B build --log-level=NOTICE -DHPSO_BUILD_TESTS=ON -DHPSO_BUILD_BINDINGS=ON \
  -DHPSO_REQUIRE_BINDINGS=$require_bindings
cmake --build build
exec ctest --test-dir build -C Thorough --output-on-failure --no-tests=error
