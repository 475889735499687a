# Writes OUTPUT, the source of zone_files(): each time zone in the folder ZONEINFO.

cmake_policy(SET CMP0009 NEW)  # links to folders are not followed
file(GLOB_RECURSE names RELATIVE ${ZONEINFO} ${ZONEINFO}/*)
# Names of zones start with a capital; the rest are tables, and variants of the whole database.
list(FILTER names INCLUDE REGEX "^[A-Z]")
set(arrays "")
set(entries "")
foreach(name IN LISTS names)
  file(READ ${ZONEINFO}/${name} bytes HEX)
  if(NOT bytes MATCHES "^545a6966")  # "TZif"
    continue()
  endif()
  string(MD5 hash "${bytes}")
  if(NOT DEFINED seen_${hash})  # many names are aliases
    set(seen_${hash} TRUE)
    string(REGEX REPLACE ".." "\\\\x\\0" bytes "${bytes}")
    string(APPEND arrays "constexpr char k${hash}[] = \"${bytes}\";\n")
  endif()
  string(APPEND entries "{\"${name}\", {k${hash}, sizeof k${hash} - 1}},\n")
endforeach()
if(NOT entries MATCHES "Europe/Berlin")
  message(FATAL_ERROR "${ZONEINFO} does not hold the time zone database; install tzdata")
endif()

file(WRITE ${OUTPUT} "#include \"text/zone_files.h\"
namespace hpso::cli {
namespace {
${arrays}constexpr ZoneFile kFiles[] = {
${entries}};
}
std::span<const ZoneFile> zone_files() { return kFiles; }
}
")
