# Finds protobuf for the program, the packages and the tests. The library itself needs none.
# Sets HPSO_PROTOBUF_RELEASE, such as 12.4 or 30.2, and HPSO_PROTOC, a command that finds the schema.

set(oldest 12)
set(newest 35)

# From release 22 on, only protobuf's own package knows which parts of Abseil it needs.
find_package(Protobuf CONFIG QUIET)
if(NOT Protobuf_FOUND)
  find_package(Protobuf MODULE REQUIRED)
endif()

# Release 21.12 calls itself 3.21.12, and 30.2 calls itself 6.30.2 or 30.2.0.
string(REGEX MATCH "^([0-9]\\.)?([0-9]+\\.[0-9]+)" _ "${Protobuf_VERSION}")
set(HPSO_PROTOBUF_RELEASE ${CMAKE_MATCH_2})
if(NOT HPSO_PROTOBUF_RELEASE VERSION_GREATER_EQUAL ${oldest})
  message(FATAL_ERROR "protobuf ${Protobuf_VERSION} is too old: it must be 3.${oldest} or later. "
                      "The library alone needs none; see docs/platforms.md.")
elseif(HPSO_PROTOBUF_RELEASE VERSION_GREATER ${newest}.99)
  message(WARNING "protobuf ${Protobuf_VERSION} is untried: the known range is 3.${oldest} to "
                  "${newest}. The library itself does not use it.")
endif()

set(HPSO_PROTOC protobuf::protoc -I${PROJECT_SOURCE_DIR}/proto)
if(HPSO_PROTOBUF_RELEASE VERSION_LESS 15)
  list(APPEND HPSO_PROTOC --experimental_allow_proto3_optional)
endif()
