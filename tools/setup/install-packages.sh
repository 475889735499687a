#!/usr/bin/env bash
# usage: install-packages.sh build|test|thorough|release
# Installs those Debian packages that are missing, as root or through sudo.
set -euo pipefail

for_build=(cmake g++ libcli11-dev libexpat1-dev libminizip-dev
  libprotobuf-dev libprotozero-dev libutf8proc-dev ninja-build nlohmann-json3-dev protobuf-compiler
  tzdata zlib1g-dev)
for_bindings=(default-jdk-headless libprotobuf-java swig)
for_tests=(chromium junit5 libgmock-dev libgoogle-gson-java libgtest-dev libguava-java locales
  python3)
for_installs=(dpkg-dev file g++-mingw-w64-x86-64-posix git libmaven-compiler-plugin-java
  libmaven-install-plugin-java libmaven-resources-plugin-java maven pkgconf)
for_checks=(clang clang-format clang-tidy eslint flake8 libbenchmark-dev libclang-rt-dev mypy
  node-typescript shellcheck)
for_release=(bubblewrap dpkg-dev g++-aarch64-linux-gnu g++-mingw-w64-x86-64-posix libz-mingw-w64-dev
  llvm-14 mmdebstrap mono-devel musl python3 qemu-user unzip wine wine64)

case ${1:-} in
  build) wanted=("${for_build[@]}") ;;
  test) wanted=("${for_build[@]}" "${for_bindings[@]}" "${for_tests[@]}") ;;
  thorough) wanted=("${for_build[@]}" "${for_bindings[@]}" "${for_tests[@]}" "${for_installs[@]}"
    "${for_checks[@]}") ;;
  release) wanted=("${for_build[@]}" "${for_bindings[@]}" "${for_release[@]}") ;;
  *)
    echo "usage: $0 build|test|thorough|release" >&2
    exit 2
    ;;
esac

if ! command -v apt-get >/dev/null; then
  echo "This system has no apt-get. It needs its own versions of: ${wanted[*]}" >&2
  exit 0
fi

missing=()
for package in "${wanted[@]}"; do
  state=$(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null || true)
  grep -qx installed <<<"$state" || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

as_root=()
if ((EUID != 0)); then
  if ! command -v sudo >/dev/null; then
    echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
  as_root=(sudo)
fi

echo "Installing ${missing[*]}"
apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
# One unreachable source of other software is no reason to stop.
"${apt[@]}" update || echo "apt-get update failed; trying the package lists as they are." >&2
# It only makes the lint quicker, and comes from the security archive, which not everyone has.
if [[ $1 == thorough && $(LC_ALL=C apt-cache policy clang-tidy-22) == *Candidate:\ [0-9]* ]]; then
  missing+=(clang-tidy-22)
fi
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
