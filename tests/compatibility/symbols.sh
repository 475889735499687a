#!/usr/bin/env bash
# usage: symbols.sh LIBRARY
# The library keeps its soname and each symbol of symbols.txt, and exports nothing but hpso_*.
set -euo pipefail
export LC_ALL=C
exported=$(nm --dynamic --defined-only "$1" | awk '$2 != "A" { sub("@@", "@", $3); print $3 }' | sort)
gone=$(comm -23 <(sort "$(dirname "$0")/symbols.txt") - <<<"$exported")
stray=$(grep -v '^hpso_[a-z0-9_]*@HPSO_' <<<"$exported" || true)
soname=$(objdump -p "$1" | awk '$1 == "SONAME" { print $2 }')

[[ -z $gone ]] || echo "no longer exported: $gone"
[[ -z $stray ]] || echo "exported by mistake, or without a version: $stray"
[[ $soname == libhpso.so.1 ]] || echo "the soname is $soname"
[[ -z $gone && -z $stray && $soname == libhpso.so.1 ]]
