# Writes OUTPUT, the source of zone_files.h, from the TZif files (RFC 8536) in the folder ZONEINFO.
# Only the offsets since 2000 are kept, after which most zones are equal to some other.
cmake_minimum_required(VERSION 3.22)

set(year_2000 00000000386d4380)

# All bytes here are pairs of hexadecimal digits.
macro(take bytes result)
  math(EXPR digits "2 * (${bytes})")
  string(SUBSTRING "${rest}" 0 ${digits} ${result})
  string(SUBSTRING "${rest}" ${digits} -1 rest)
endmacro()

macro(take_header)
  take(20 magic)
  foreach(count ut_flags standard_flags leaps changes types letters)
    take(4 ${count})
    math(EXPR ${count} "0x${${count}}")
  endforeach()
endmacro()

function(to_bytes number size result)
  math(EXPR number "${number} + (1 << (8 * ${size}))" OUTPUT_FORMAT HEXADECIMAL)
  string(SUBSTRING ${number} 3 -1 number)
  set(${result} ${number} PARENT_SCOPE)
endfunction()

function(shorten rest result)
  take_header()
  take("5 * ${changes} + 6 * ${types} + ${letters} + 8 * ${leaps} + ${standard_flags} + ${ut_flags}"
       unused)
  take_header()
  take("8 * ${changes}" times)
  take(${changes} indices)
  take("6 * ${types}" records)
  take("${letters} + 12 * ${leaps} + ${standard_flags} + ${ut_flags}" unused)
  string(REGEX MATCHALL "................" times "${times}")
  string(REGEX MATCHALL ".." indices "${indices}")

  string(SUBSTRING ${records} 0 8 current)
  set(offsets ${current})
  set(kept_times "")
  set(kept_indices "")
  set(count 0)
  foreach(time index IN ZIP_LISTS times indices)
    math(EXPR at "12 * 0x${index}")
    string(SUBSTRING ${records} ${at} 8 offset)
    if(time MATCHES "^f" OR time STRLESS year_2000)
      set(offsets ${offset})
      continue()
    endif()
    list(APPEND offsets ${offset})
    list(REMOVE_DUPLICATES offsets)
    list(FIND offsets ${offset} index)
    to_bytes(${index} 1 index)
    string(APPEND kept_times ${time})
    string(APPEND kept_indices ${index})
    math(EXPR count "${count} + 1")
  endforeach()

  to_bytes(${count} 4 changes)
  list(LENGTH offsets types)
  to_bytes(${types} 4 types)
  list(JOIN offsets 0000 records)
  set(none 00000000)
  string(CONCAT block ${magic} ${none} ${none} ${none} ${changes} ${types} ${none} "${kept_times}"
                "${kept_indices}" ${records} 0000 "${rest}")
  set(${result} ${block} PARENT_SCOPE)
endfunction()

file(GLOB_RECURSE files RELATIVE ${ZONEINFO} ${ZONEINFO}/*)
# Names of zones start with a capital; the rest are tables, and variants of the whole database.
list(FILTER files INCLUDE REGEX "^[A-Z]")
set(names "")
set(places "")
set(data "")
foreach(name IN LISTS files)
  file(READ ${ZONEINFO}/${name} bytes HEX)
  if(NOT bytes MATCHES "^545a69663")  # "TZif" and a version from 2 on
    continue()
  endif()
  string(MD5 whole ${bytes})
  if(NOT DEFINED place_${whole})
    shorten(${bytes} bytes)
    string(MD5 short ${bytes})
    if(NOT DEFINED place_${short})
      string(LENGTH "${data}" start)
      string(LENGTH ${bytes} size)
      set(place_${short} "{${start} / 2, ${size} / 2},\n")
      string(APPEND data ${bytes})
    endif()
    set(place_${whole} ${place_${short}})
  endif()
  string(APPEND names "\"${name} \"\n")
  string(APPEND places ${place_${whole}})
endforeach()

# An array, because compilers limit the length of a string literal.
string(REGEX REPLACE ".." "'\\\\x\\0'," data "${data}")
file(WRITE ${OUTPUT} "#include \"display/zone_files.h\"
std::string_view hpso::display::embedded_zone_names() { return \"\"\n${names}; }
std::string_view hpso::display::embedded_zone(std::size_t index) {
  static constexpr char kData[] = {${data} 0};
  static constexpr unsigned kPlaces[][2] = {${places} {0, 0}};
  return {kData + kPlaces[index][0], kPlaces[index][1]};
}
")
