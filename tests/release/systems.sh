# shellcheck shell=bash
# shellcheck disable=SC2154
# Ways to run a program as another system would. Each keeps the current folder, and has a time limit.

limited() { timeout 600 "$@"; }

on_wine() {
  WINEPREFIX=$cache/wine WINEDEBUG=-all WINEDLLOVERRIDES='mshtml=;winemenubuilder.exe=' \
    LC_ALL=C.UTF-8 limited wine "$@"
}

on_arm64() { limited qemu-aarch64 -L "$cache/debian11-arm64" "$@"; }

on_musl() { limited /lib/ld-musl-x86_64.so.1 "$@"; }

# Of this system it sees only the scratch folder and .NET, which lie below /tmp there.
on_debian11() {
  limited bwrap --ro-bind "$cache/debian11-amd64" / --proc /proc --dev /dev --tmpfs /tmp \
    --bind "$scratch" /tmp/scratch --chdir "/tmp/scratch${PWD#"$scratch"}" \
    --ro-bind "$(dirname "$(realpath "$(command -v dotnet)")")" /tmp/dotnet --clearenv "$@"
}
