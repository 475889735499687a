#!/usr/bin/env bash
# Ships an application in each usual way, and reads from the running process where its native
# libraries came from. Then breaks the installation, and reads the error.
# shellcheck source=project.sh
source "$(dirname "$0")/project.sh"

cement=$HPSO_SOURCE_DIR/examples/data/cement-v2.json

# solves_from FOLDER COMMAND...: the optimum, with no library from elsewhere.
solves_from() {
  local folder=$1 output library
  shift
  output=$("$@" "$cement") || fail "$* ended with status $?: $output"
  echo "$output"
  grep -qx 'cost 4878' <<<"$output" || fail "$*: not the optimum"
  for library in libhpso_dotnet.so libhpso.so; do
    grep -q "^mapped $folder/\(.*/\)\?$library" <<<"$output" || fail "$*: $library is not from $folder"
  done
  if grep '^mapped' <<<"$output" | grep -v "^mapped $folder/"; then
    fail "$*: a library came from outside $folder"
  fi
}

# fails_with PATTERN COMMAND...
fails_with() {
  local pattern=$1 output
  shift
  if output=$("$@" "$cement"); then
    fail "$* ran"
  fi
  echo "$output"
  [[ $output =~ $pattern ]] || fail "$*: no match for $pattern"
}

new_application tests/dotnet/host/Program.cs
solves_from "$work/app/bin" dotnet run --
test -s "$installed/THIRD_PARTY_NOTICES" || fail "the package has no notices"

dotnet publish --configuration Debug --no-build --output "$work/portable"
solves_from "$work/portable/runtimes" dotnet "$work/portable/app.dll"

single_file=(dotnet publish --use-current-runtime --no-self-contained -p:PublishSingleFile=true
  -p:RunAnalyzers=false)
"${single_file[@]}" --output "$work/beside"
solves_from "$work/beside" "$work/beside/app"

"${single_file[@]}" --no-build -p:IncludeNativeLibrariesForSelfExtract=true --output "$work/inside"
mv "$work/inside/app" "$work/alone"
solves_from "$work/extracted" env DOTNET_BUNDLE_EXTRACT_BASE_DIR="$work/extracted" "$work/alone"

# As in a plug-in, nothing tells the runtime of the runtimes folder.
rm "$work/portable/app.deps.json"
solves_from "$work/portable/runtimes" dotnet "$work/portable/app.dll"

truncate --size 0 "$work"/beside/libhpso.so.1
fails_with 'DllNotFoundException.*runtimes/linux-.*libhpso.so.1.*too short' "$work/beside/app"

rm -r "$work/portable/runtimes"
fails_with 'PlatformNotSupportedException.*for linux-musl-.*only for linux-' \
  env DOTNET_RUNTIME_ID=linux-musl-x64 dotnet "$work/portable/app.dll"

for platform in win-arm64 linux-musl-x64; do
  warnings=$(dotnet build --runtime $platform -p:UseAppHost=false -target:ResolvePackageAssets)
  [[ $warnings =~ HPSO001.*$platform ]] || fail "no warning for $platform: $warnings"
done
