#!/usr/bin/env bash
# Installs what is missing, builds the library and the program, and solves the paper's cement case.
set -euo pipefail
"$(dirname "$0")/install-packages.sh" build
source "$(dirname "$0")/common.sh"

cmake -S . -B build --log-level=NOTICE
cmake --build build --target hpso_program
echo
echo "$ build/bin/hpso solve examples/data/cement-v3.json"
build/bin/hpso solve examples/data/cement-v3.json
