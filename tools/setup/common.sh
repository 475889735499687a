# shellcheck shell=bash
# What the set-up scripts share. Sourcing it changes to the top of the checkout.
cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

# Only defaults: a folder that is already configured keeps its generator.
if command -v ninja >/dev/null; then export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}; fi
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
export CTEST_PARALLEL_LEVEL=${CTEST_PARALLEL_LEVEL:-$CMAKE_BUILD_PARALLEL_LEVEL}

# usage: configure_sanitized FOLDER address|thread [CMAKE_OPTION...]
# Configures that folder of build, with assertions on.
configure_sanitized() {
  CC=clang CXX=clang++ cmake -S . -B "build/$1" --log-level=NOTICE -DHPSO_SANITIZER="$2" \
    -DCMAKE_BUILD_TYPE=Sanitized -DHPSO_BUILD_BINDINGS=OFF "${@:3}"
}

# The sanitizers of Clang 14 crash at start-up under the wider address randomisation of new kernels.
without_randomised_addresses() {
  if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}
