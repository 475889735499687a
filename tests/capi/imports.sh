#!/usr/bin/env bash
# usage: imports.sh LIBRARY
# The library needs only the C and C++ runtimes, and takes nothing from its host.
set -euo pipefail
others=$(objdump -p "$1" | awk '$1 == "NEEDED" { print $2 }' |
  grep -vE '^(ld-|lib(c|m|dl|pthread|gcc_s|stdc\+\+|c\+\+|c\+\+abi)\.)' || true)
unresolved=$(ldd -r "$1" 2>&1 | grep 'undefined symbol' || true)
[[ -z $others$unresolved ]] || { echo "it needs: $others $unresolved" && exit 1; }
