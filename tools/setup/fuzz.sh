#!/usr/bin/env bash
# usage: fuzz.sh SECONDS [PATTERN]
# Runs each fuzzer, or each whose name matches, for that long. Corpora grow from run to run in
# build/fuzzers/fuzz, where failing inputs go too. Once mended, keep such an input as a test in
# tests/fuzz/inputs/NAME.
set -euo pipefail
source "$(dirname "$0")/common.sh"

if [[ ! ${1:-} =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 SECONDS [PATTERN]" >&2
  exit 2
fi
configure_sanitized fuzzers address -DHPSO_LONG_FUZZING=ON -DCMAKE_CXX_FLAGS=-O1
without_randomised_addresses cmake --build build/fuzzers --target hpso_fuzzers
export HPSO_FUZZ_SECONDS=$1 UBSAN_OPTIONS=print_stacktrace=1
without_randomised_addresses ctest --test-dir build/fuzzers -L fuzz -R "${2:-.}" --verbose \
  --timeout $(($1 + 600)) --no-tests=error
