file(GLOB HPSO_PROTO_FILES CONFIGURE_DEPENDS hpso/v1/*.proto)
list(TRANSFORM HPSO_PROTO_FILES REPLACE ".*/(.+)\\.proto" "\\1" OUTPUT_VARIABLE names)
set(HPSO_PROTO_FILES ${HPSO_PROTO_FILES} PARENT_SCOPE)

function(hpso_add_messages target generator_option runtime)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target})
  list(TRANSFORM names REPLACE ".+" "${folder}/hpso/v1/\\0.pb.cc" OUTPUT_VARIABLE sources)
  list(TRANSFORM names REPLACE ".+" "${folder}/hpso/v1/\\0.pb.h" OUTPUT_VARIABLE headers)
  file(MAKE_DIRECTORY ${folder})
  add_custom_command(
    OUTPUT ${sources} ${headers}
    COMMAND protobuf::protoc -I${CMAKE_CURRENT_SOURCE_DIR} --cpp_out=${generator_option}${folder}
            ${HPSO_PROTO_FILES}
    DEPENDS ${HPSO_PROTO_FILES}
    VERBATIM)
  add_custom_target(${target}_sources DEPENDS ${sources})
  add_dependencies(hpso_generated ${target}_sources)
  add_library(${target} STATIC EXCLUDE_FROM_ALL ${sources})
  add_dependencies(${target} ${target}_sources)
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  target_include_directories(${target} SYSTEM PUBLIC ${folder})
  target_link_libraries(${target} PUBLIC ${runtime})
  hpso_sanitize_lightly(${target})
endfunction()

# The library's own copy is lite: it registers no descriptors, so it cannot clash with a host that
# compiles the same files. JSON and text need the full copy. No binary links both.
hpso_add_messages(hpso_messages_lite "lite:" protobuf::libprotobuf-lite)
hpso_add_messages(hpso_messages "" protobuf::libprotobuf)

set(table ${CMAKE_CURRENT_BINARY_DIR}/table/schema_table.inc)
list(JOIN HPSO_PROTO_FILES "|" joined)
add_custom_command(
  OUTPUT ${table}
  COMMAND ${CMAKE_COMMAND} -DPROTO_FILES=${joined} -DOUTPUT=${table}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/SchemaTable.cmake
  DEPENDS ${HPSO_PROTO_FILES} SchemaTable.cmake
  VERBATIM)
add_library(hpso_schema_table INTERFACE ${table})
target_include_directories(hpso_schema_table SYSTEM INTERFACE ${CMAKE_CURRENT_BINARY_DIR}/table)
add_dependencies(hpso_generated hpso_schema_table)
