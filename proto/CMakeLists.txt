file(GLOB HPSO_PROTO_FILES CONFIGURE_DEPENDS hpso/v1/*.proto)
set(HPSO_PROTO_FILES ${HPSO_PROTO_FILES} PARENT_SCOPE)

# The library has its own table and classes of the schema. It links no protobuf runtime, which would
# clash with a host's.
set(own ${CMAKE_CURRENT_BINARY_DIR}/table)
function(hpso_write_from_schema script output)
  list(JOIN HPSO_PROTO_FILES "|" joined)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DPROTO_FILES=${joined} -DOUTPUT=${output}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/cmake/${script}
    DEPENDS ${HPSO_PROTO_FILES} cmake/${script} cmake/ReadSchema.cmake
    VERBATIM)
endfunction()
hpso_write_from_schema(SchemaTable.cmake ${own}/schema_table.inc)
hpso_write_from_schema(MessageClasses.cmake ${own}/message_classes.inc)
add_library(hpso_schema_table INTERFACE ${own}/schema_table.inc ${own}/message_classes.inc)
target_include_directories(hpso_schema_table SYSTEM INTERFACE ${own})
add_dependencies(hpso_generated hpso_schema_table)

find_path(HPSO_PROTOZERO_INCLUDE_DIR protozero/pbf_writer.hpp REQUIRED)
target_include_directories(hpso_schema_table SYSTEM INTERFACE ${HPSO_PROTOZERO_INCLUDE_DIR})

if(NOT HPSO_PROTOC)
  return()
endif()

# protoc's classes, for the program and the tests.
set(folder ${CMAKE_CURRENT_BINARY_DIR}/hpso_messages)
list(TRANSFORM HPSO_PROTO_FILES REPLACE ".*/(.+)\\.proto" "${folder}/hpso/v1/\\1.pb.cc"
     OUTPUT_VARIABLE sources)
list(TRANSFORM sources REPLACE "cc$" "h" OUTPUT_VARIABLE headers)
file(MAKE_DIRECTORY ${folder})
add_custom_command(
  OUTPUT ${sources} ${headers}
  COMMAND ${HPSO_PROTOC} --cpp_out=${folder} ${HPSO_PROTO_FILES}
  DEPENDS ${HPSO_PROTO_FILES}
  COMMENT "Generating the C++ messages"
  VERBATIM)
add_custom_target(hpso_messages_sources DEPENDS ${sources})
add_dependencies(hpso_generated hpso_messages_sources)
add_library(hpso_messages STATIC EXCLUDE_FROM_ALL ${sources})
add_dependencies(hpso_messages hpso_messages_sources)
set_target_properties(hpso_messages PROPERTIES UNITY_BUILD OFF)
target_include_directories(hpso_messages SYSTEM PUBLIC ${folder})
target_link_libraries(hpso_messages PUBLIC protobuf::libprotobuf
                                           $<TARGET_NAME_IF_EXISTS:absl::log_globals>)
# More would lengthen the build for little gain.
target_compile_options(hpso_messages PRIVATE $<$<CONFIG:Release>:-O1>)
hpso_sanitize_lightly(hpso_messages)
