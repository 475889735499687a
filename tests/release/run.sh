#!/usr/bin/env bash
# usage: run.sh [PATTERN]
# Tests the packages that tools/release/build.sh made: all tests, or those whose title matches.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
source "$(dirname "$0")/../../tools/release/common.sh"
source "$here/binaries.sh"
source "$here/program.sh"
source "$here/systems.sh"

pattern=${1:-}
scratch=$work/tests
protobuf_jar=/usr/share/java/protobuf.jar
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 MSBUILDDISABLENODEREUSE=1

# usage: prints PATTERN COMMAND...
prints() {
  local output
  output=$("${@:2}") || fail "${*:2} ended with status $?: $output"
  grep -q -- "$1" <<<"$output" || fail "no \"$1\" from ${*:2}: $output"
}

unpack() {
  local platform
  unzip -q "$packages/libhpso-$version.jar" -d jar
  unzip -q "$packages/Hpso.$version.nupkg" -d nuget
  for platform in "${platforms[@]}"; do
    cmake -E tar xf "$packages/libhpso-$version-$platform".*
    mv "libhpso-$version-$platform" "$platform"
  done
  cp "$source_dir/examples/data/cement-v2.json" "$packages/libhpso-$version.jar" .
  cp $protobuf_jar protobuf.jar
}

# usage: try_c PLATFORM [RUNNER]
# Without a runner it only links.
try_c() {
  configure_for "$1" "$here/c" "c-$1" -Dhpso_DIR="$(find "$PWD/$1" -path '*/cmake/hpso')"
  cmake --build "c-$1"
  (($# > 1)) || return 0
  cp "jar/org/libhpso/native/$1"/*hpso.* "c-$1"
  cd "c-$1"
  mkdir -p tests/compatibility
  cp -r "$source_dir/tests/compatibility/v1" tests/compatibility
  "$2" ./calls_test*
  "$2" ./concurrency_test*
  cp "$source_dir"/examples/data/{fuel-day-40a,station-week}.json .
  [[ $1 == win-* ]] || "$2" ./stack_test ./*.json tests/compatibility/v1/*.instance.json
}

# usage: try_java RUNNER JAVA [OPTION...]
try_java() {
  local class_path=.:libhpso-$version.jar:protobuf.jar
  [[ -f Host.class ]] || javac --release 11 -encoding UTF-8 -Xlint:all,-path -Werror \
    -cp "$class_path" -d . "$here/Host.java"
  [[ $1 != on_wine ]] || class_path=${class_path//:/;}
  prints "passed with $version" "$@" -cp "$class_path" Host cement-v2.json
}

# Windows keeps the libraries of the last run, which the next one removes.
try_java_on_wine() {
  local left
  for _ in 1 2 3; do
    try_java on_wine "$cache/windows-jdk/env/Library/lib/jvm/bin/java.exe" \
      -XX:TieredStopAtLevel=1 -Dorg.libhpso.tmpdir=unpacked
  done
  left=(unpacked/*)
  [[ ${#left[@]} == 1 && -f ${left[0]}/hpso.dll ]] || fail "three runs left: ${left[*]}"
}

# usage: publish FOLDER FRAMEWORK [OPTION...]
# NuGet never installs a version twice, so these tests keep their own packages and drop ours.
publish() {
  export NUGET_PACKAGES=$cache/nuget
  rm -rf "$NUGET_PACKAGES/hpso"
  cp -r "$here/dotnet" "$1-source"
  dotnet publish "$1-source" --output "$1" --disable-build-servers -p:HpsoFramework="$2" \
    -p:HpsoVersion="$version" -p:HpsoSourceDir="$source_dir" \
    -p:RestoreAdditionalProjectSources="$packages" "${@:3}"
}

passes() { prints "passed with $version" "$@" cement-v2.json; }

try_dotnet_on_wine() {
  publish dotnet-win net10.0 --runtime win-x64 --self-contained
  passes on_wine dotnet-win/Host.exe
}

try_dotnet_on_arm64() {
  publish dotnet-arm64 net10.0 --runtime linux-arm64 --self-contained
  DOTNET_EnableWriteXorExecute=0 passes on_arm64 dotnet-arm64/Host
}

# Without a runtime identifier, so the runtime must choose among all five.
try_dotnet_on_debian11() {
  publish dotnet-portable net10.0
  passes on_debian11 /tmp/dotnet/dotnet dotnet-portable/Host.dll
}

try_dotnet_for_musl() {
  publish dotnet-musl net10.0 --runtime linux-musl-x64 --no-self-contained -p:UseAppHost=false
  cmp dotnet-musl/libhpso.so.1 nuget/runtimes/linux-musl-x64/native/libhpso.so.1
}

try_net48() {
  local failure
  publish net48 net48
  cmp net48/runtimes/win-x64/native/hpso.dll nuget/runtimes/win-x64/native/hpso.dll
  passes limited mono net48/Host.exe
  rm net48/runtimes/linux-x64/native/libhpso.so.1
  failure=$(limited mono net48/Host.exe cement-v2.json 2>&1) && fail "it ran without libhpso"
  [[ $failure == *'libhpso.so.1: cannot open'* ]] || fail "the cause is not named: $failure"
}

try() { [[ ! $1 =~ $pattern ]] || step "$@"; }

rm -rf "$scratch"
mkdir -p "$scratch"
cd "$scratch"
step "Unpacking" unpack
try "Formats, dependencies and symbols" check_binaries
try "C in Debian 11" try_c linux-x64 on_debian11
try "C on arm64" try_c linux-arm64 on_arm64
try "C on musl" try_c linux-musl-x64 on_musl
try "C under Wine" try_c win-x64 on_wine
try "C links for macOS" try_c osx-arm64
try "Java 11 in Debian 11" try_java on_debian11 /usr/lib/jvm/java-11-openjdk-amd64/bin/java
try "Java 11 on arm64" try_java on_arm64 \
  "$cache/debian11-arm64/usr/lib/jvm/java-11-openjdk-arm64/bin/java" -XX:TieredStopAtLevel=1
try "Java 17 under Wine" try_java_on_wine
try ".NET in Debian 11" try_dotnet_on_debian11
try ".NET on arm64" try_dotnet_on_arm64
try ".NET under Wine" try_dotnet_on_wine
try ".NET gets musl's libraries" try_dotnet_for_musl
try "net48 under Mono" try_net48
try "The program in Debian 11" try_program on_debian11 ../linux-x64/bin/hpso
try "The program under Wine" try_program on_wine ../win-x64/hpso.exe
