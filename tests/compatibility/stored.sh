#!/usr/bin/env bash
# usage: stored.sh HPSO
# The files in v1 never change. In either format, each plan must stay valid for its instance, at
# the cost that it states, and must serve as a start.
set -euo pipefail
cd "$(dirname "$0")/v1"
for instance in *.instance.pb *.instance.json; do
  for format in pb json; do
    plan=${instance%%.*}.plan.$format
    echo "$instance with $plan"
    "$1" check "$instance" "$plan"
    "$1" solve "$instance" --initial "$plan" --iterations 0 >/dev/null
  done
done
