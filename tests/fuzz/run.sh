#!/usr/bin/env bash
# usage: run.sh FUZZER [SEED_FOLDER...]
# Fuzzes for HPSO_FUZZ_SECONDS. Without that it is a test: a few seconds, from a fixed seed and
# from the seed folders alone. A failing input is written beside the program.
set -euo pipefail
fuzzer=$1
shift

if [[ -n ${HPSO_FUZZ_SECONDS:-} ]]; then
  corpus=$fuzzer-corpus
  effort=(-max_total_time="$HPSO_FUZZ_SECONDS")
else
  corpus=$fuzzer-test-corpus
  effort=(-max_total_time=3 -seed=1)
  rm -rf "$corpus"
fi
mkdir -p "$corpus"
exec "$fuzzer" "${effort[@]}" -max_len=8192 -len_control=0 -timeout=60 -rss_limit_mb=3000 -verbosity=0 \
  -print_funcs=0 -print_final_stats=1 -artifact_prefix="$fuzzer-" "$corpus" "$@"
