# Writes the schema's types and fields as C++ constants, for lib/wire/schema.h. A test compares the
# table with protobuf's descriptors.
#   cmake -DPROTO_FILES=a.proto|b.proto -DOUTPUT=schema_table.inc -P SchemaTable.cmake
cmake_minimum_required(VERSION 3.22)
include(${CMAKE_CURRENT_LIST_DIR}/ReadSchema.cmake)

set(fields "")
set(table "")
set(count 0)
foreach(type IN LISTS types)
  set(first ${count})
  foreach(member IN LISTS members${type})
    set(kind "${type${member}}")
    list(FIND types "${kind}" index)
    if(NOT index EQUAL -1)
      set(kind ${kind${kind}})
    endif()
    string(COMPARE EQUAL "${label${member}}" repeated repeated)
    string(COMPARE EQUAL "${label${member}}" optional optional)
    string(APPEND fields "    {${number${member}}, \"${name${member}}\", ${repeated} != 0, "
                         "${optional} != 0, kind_of(\"${kind}\"), ${index}, \"${oneof${member}}\"},\n")
    math(EXPR count "${count} + 1")
  endforeach()
  string(SUBSTRING ${type} 1 -1 name)
  string(APPEND table "    {\"${name}\", {kFields + ${first}, kFields + ${count}}},\n")
endforeach()

file(WRITE ${OUTPUT} "inline constexpr Field kFields[] = {\n${fields}};\n"
                     "inline constexpr Type kTypes[] = {\n${table}};\n")
