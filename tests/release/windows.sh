#!/usr/bin/env bash
# usage: windows.sh BUILD_FOLDER PROTOZERO_INCLUDE_FOLDER JSON_INCLUDE_FOLDER
# Builds hpso.dll, and compiles and lints the program's Windows sources. Nothing is run.
set -euo pipefail
cd "$(dirname "$0")/../.."
build=$1

# The cross compiler must not see the rest of this system's headers.
mkdir -p "$build/include"
ln -sfn "$2/protozero" "$build/include/protozero"
ln -sfn "$3/nlohmann" "$build/include/nlohmann"
# -Og builds soonest: without inlining, MinGW's tools labour over a section for each function.
cmake -S . -B "$build" --log-level=NOTICE --toolchain "$PWD/tools/release/toolchains/win-x64.cmake" \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS_NONE=-Og \
  -DHPSO_{PROTOZERO,JSON}_INCLUDE_DIR="$build/include" \
  -DHPSO_BUILD_{PROGRAM,BINDINGS,EXAMPLES,TESTS}=OFF
cmake --build "$build"
test -s "$build/bin/hpso.dll"

printf '#include "%s"\n' "$PWD"/tools/hpso/system/windows/*.cpp >"$build/system.cpp"
flags=(-std=c++20 -I"$PWD/tools/hpso" -Wall -Wextra -Wshadow -Werror)
x86_64-w64-mingw32-g++-posix "${flags[@]}" -fsyntax-only "$build/system.cpp"
headers=$(x86_64-w64-mingw32-g++-posix -print-file-name=include/c++)
clang-tidy --quiet --config-file=.clang-tidy --header-filter=/tools/hpso/ "$build/system.cpp" -- \
  "${flags[@]}" --target=x86_64-w64-mingw32 -nostdinc++ -isystem "$headers" \
  -isystem "$headers/x86_64-w64-mingw32"
