#!/usr/bin/env bash
# usage: sanitize.sh address|thread
# address: the native tests and a short run of each fuzzer, under AddressSanitizer and UBSan.
# thread:  the concurrency tests under ThreadSanitizer.
set -euo pipefail
source "$(dirname "$0")/common.sh"

case ${1:-} in
  address) target=all labels='native|fuzz' ;;
  thread) target=hpso_concurrency_tests labels=concurrency ;;
  *)
    echo "usage: $0 address|thread" >&2
    exit 2
    ;;
esac
configure_sanitized "$1" "$1"
without_randomised_addresses cmake --build "build/$1" --target $target
export UBSAN_OPTIONS=print_stacktrace=1 TSAN_OPTIONS=halt_on_error=1
without_randomised_addresses ctest --test-dir "build/$1" -L "$labels" --output-on-failure \
  --no-tests=error
