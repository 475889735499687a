# Reads the .proto files in PROTO_FILES, which "|" separates, for the two scripts beside this one.
# It knows the part of proto3 that the schema uses, and stops at a field that it does not know.
#
#   types            every message and enum, such as .Network and .Network.Rounding
#   kind<type>       message or enum
#   members<type>    its fields or values, such as .Network.id
#   oneofs<type>     the names of its oneofs
#   name<member>, number<member>
#   label<member>    repeated, optional, or empty
#   oneof<member>    the oneof that holds it, or empty
#   type<member>     one of `types`, or a scalar such as double; empty for an enum's value

string(REPLACE "|" ";" files "${PROTO_FILES}")
set(word "[A-Za-z0-9_.]+")
set(types "")
foreach(file IN LISTS files)
  file(READ ${file} text)
  string(REGEX REPLACE "//[^\n]*" "" text "${text}")
  string(REGEX REPLACE "[ \r\n]+" " " text "${text}")
  if(text MATCHES "map ?<|/\\*|= -")
    message(FATAL_ERROR "${file}: maps, block comments and negative values are not supported")
  endif()
  string(REGEX MATCHALL "(message|enum|oneof) ${word} {|}|(${word} )+= [0-9]+" tokens "${text}")
  set(scope "")
  set(oneof "")
  foreach(token IN LISTS tokens)
    if(token MATCHES "^oneof (${word}) {")
      set(oneof ${CMAKE_MATCH_1})
      list(APPEND oneofs${scope} ${oneof})
    elseif(token MATCHES "^(message|enum) (${word}) {")
      string(APPEND scope ".${CMAKE_MATCH_2}")
      list(APPEND types ${scope})
      set(kind${scope} ${CMAKE_MATCH_1})
    elseif(token STREQUAL "}" AND NOT oneof STREQUAL "")
      set(oneof "")
    elseif(token STREQUAL "}")
      string(REGEX REPLACE "\\.[^.]+$" "" scope "${scope}")
    elseif(token MATCHES "^(repeated |optional )?(${word} )?(${word}) = ([0-9]+)")
      set(member ${scope}.${CMAKE_MATCH_3})
      list(APPEND members${scope} ${member})
      string(STRIP "${CMAKE_MATCH_1}" label${member})
      string(STRIP "${CMAKE_MATCH_2}" type${member})
      set(name${member} ${CMAKE_MATCH_3})
      set(number${member} ${CMAKE_MATCH_4})
      set(oneof${member} "${oneof}")
    else()
      message(FATAL_ERROR "${file}: cannot read \"${token}\"")
    endif()
  endforeach()
endforeach()

foreach(type IN LISTS types)
  foreach(member IN LISTS members${type})
    set(declared "${type${member}}")
    if("${type}.${declared}" IN_LIST types)
      set(type${member} ${type}.${declared})
    elseif(".${declared}" IN_LIST types)
      set(type${member} .${declared})
    elseif(NOT declared MATCHES "^(|bool|int32|int64|double|string)$")
      message(FATAL_ERROR "The library cannot read ${member}, of type ${declared}")
    endif()
  endforeach()
endforeach()
