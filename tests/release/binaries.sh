# shellcheck shell=bash
# shellcheck disable=SC2154
# Reads the released binaries without running them.

# usage: require_only WHAT PATTERN LINES
require_only() {
  local others
  [[ -n $3 ]] || fail "$1: none found"
  others=$(grep -vxE "$2" <<<"$3" || true)
  [[ -z $others ]] || fail "$1: $others"
}

needed_libraries() { llvm-readobj-14 --needed-libs "$1" | sed -n 's/^  //p'; }

exported_symbols() {
  case $1 in
    *.dll) llvm-readobj-14 --coff-exports "$1" | sed -n 's/^  Name: //p' ;;
    # The linker gives each library these two names for its own start.
    *.dylib) llvm-objdump-14 --macho --exports-trie "$1" |
      awk '/^0x/ && $2 != "__mh_dylib_header" && $2 != "___dso_handle" { print substr($2, 2) }' ;;
    *) llvm-nm-14 --dynamic --defined-only "$1" | awk '$2 != "A" { print $3 }' ;;
  esac
}

# No Mac runs these, so this is all that shows that a wrapper finds libhpso in its own folder.
check_mac_names() {
  require_only "the install name of $1" "@rpath/${1##*/}" \
    "$(llvm-objdump-14 --macho --dylib-id "$1" | tail -n +2)"
  [[ $1 != *hpso_*.dylib ]] || require_only "the search path of $1" @loader_path \
    "$(llvm-objdump-14 --macho --rpaths "$1" | tail -n +2)"
}

# usage: check_binary PLATFORM FILE
check_binary() {
  local system format
  case $1 in
    linux-x64) format=elf64-x86-64 ;;&
    linux-arm64) format=elf64-littleaarch64 ;;&
    linux-musl-x64) format=elf64-x86-64 system='libc\.so|libhpso\.so\.1' ;;
    linux-*)
      system='lib(c|m|dl|pthread|hpso)\.so\.[0-9]|ld-linux-.*'
      require_only "symbol versions of $2 after glibc 2.28" \
        'HPSO_.*|GLIBC_2\.([0-9]|1[0-9]|2[0-8])(\.[0-9]+)?' \
        "$(llvm-readelf-14 --version-info "$2" | awk '$2 == "Name:" { print $3 }')"
      ;;
    win-x64) format=COFF-x86-64 system='(KERNEL32|msvcrt|SHELL32|ADVAPI32|hpso)\.dll' ;;
    osx-arm64) format='Mach-O arm64' system='/usr/lib/libSystem\.B\.dylib|@rpath/libhpso.*' ;;
  esac
  require_only "the format of $2" "$format" "$(llvm-readobj-14 "$2" | sed -n 's/^Format: //p')"
  require_only "libraries that $2 needs" "$system" "$(needed_libraries "$2")"
  [[ $2 == *.so* || $2 == *.dll || $2 == *.dylib ]] || return 0
  [[ $1 != osx-* ]] || check_mac_names "$2"
  require_only "symbols that $2 exports" '(hpso|Java_org_libhpso|CSharp_Hpso)[A-Za-z_].*' \
    "$(exported_symbols "$2")"
  ! grep -q 'google.protobuf' "$2" || fail "$2 has a trace of protobuf's runtime"
}

# All three kinds of package hold the same libhpso, so a run from one of them speaks for the others.
check_binaries() {
  local platform file name
  for platform in "${platforms[@]}"; do
    local java=jar/org/libhpso/native/$platform dotnet=nuget/runtimes/$platform/native
    name=$(head -n 1 "$java/libraries.txt")
    cmp "$java/$name" "$dotnet/$name"
    cmp "$java/$name" "$(find "$platform" -name "$name")"
    for file in "$java"/*hpso* "$dotnet"/*; do check_binary "$platform" "$file"; done
    cmp "$(find "$platform" -name THIRD_PARTY_NOTICES)" "$source_dir/THIRD_PARTY_NOTICES"
  done
  check_binary linux-x64 linux-x64/bin/hpso
  check_binary win-x64 win-x64/hpso.exe
}
