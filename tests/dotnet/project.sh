# shellcheck shell=bash
# Sourced by the scripts beside it, whose first argument is the build folder. It moves to an empty
# folder outside the checkout, from which NuGet sees the built package.
set -euo pipefail

HPSO_SOURCE_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(cd "${1:-$HPSO_SOURCE_DIR/build}" && pwd)
package=$(printf '%s\n' "$build"/packages/Hpso.*.nupkg | sort --version-sort | tail -n 1)
HPSO_VERSION=$(basename "${package##*/Hpso.}" .nupkg)
export HPSO_SOURCE_DIR HPSO_VERSION
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 MSBUILDDISABLENODEREUSE=1
# The SDK's tools end too soon to gain from profiling themselves.
export DOTNET_TieredPGO=0

# NuGet never installs a version twice, so these tests keep their own cache and drop an old build.
export NUGET_PACKAGES=$build/tests/dotnet/nuget
installed=$NUGET_PACKAGES/hpso/$HPSO_VERSION
cmp -s "$package" "$installed/hpso.$HPSO_VERSION.nupkg" || rm -rf "$installed"

work=$(realpath "$(mktemp -d)")
trap 'rm -rf "$work"' EXIT
cd "$work"
cat >nuget.config <<END
<configuration>
  <packageSources><add key="built" value="$build/packages" /></packageSources>
</configuration>
END
cat >Directory.Build.props <<END
<Project><Import Project="$HPSO_SOURCE_DIR/bindings/csharp/Analysis.props" /></Project>
END

# Makes a console application of one source file, as a user would, and enters its folder.
new_application() {
  dotnet new console --name app --no-restore --no-update-check
  cd app
  dotnet add package Hpso --version "$HPSO_VERSION" --no-restore
  cp "$HPSO_SOURCE_DIR/$1" Program.cs
}

fail() {
  echo "FAILED: $*" >&2
  exit 1
}
