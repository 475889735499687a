cmake_minimum_required(VERSION 3.22)
project(libhpso VERSION 1.2.0 LANGUAGES C CXX
        DESCRIPTION "Optimizer for bulk deliveries in undedicated compartments")

option(HPSO_BUILD_PROGRAM "Build the hpso program" ${PROJECT_IS_TOP_LEVEL})
option(HPSO_BUILD_BINDINGS "Build the Java and .NET packages" ${PROJECT_IS_TOP_LEVEL})
option(HPSO_BUILD_EXAMPLES "Build the examples" ${PROJECT_IS_TOP_LEVEL})
option(HPSO_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(HPSO_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" ${PROJECT_IS_TOP_LEVEL})

include(cmake/Conventions.cmake)
include(cmake/Platform.cmake)
include(cmake/Sanitizers.cmake)
# A cross build of the bindings makes only their native libraries.
if(HPSO_BUILD_PROGRAM OR HPSO_BUILD_TESTS OR (HPSO_BUILD_BINDINGS AND NOT CMAKE_CROSSCOMPILING))
  include(cmake/Protobuf.cmake)
endif()
find_package(nlohmann_json 3.10 REQUIRED)
find_package(Threads REQUIRED)
if(HPSO_BUILD_TESTS)
  enable_testing()
endif()

# For a project that takes this one by FetchContent, as the installed package defines it too.
set(HPSO_PROTO_DIR ${PROJECT_SOURCE_DIR}/proto CACHE INTERNAL "Holds hpso/v1/*.proto")

add_subdirectory(proto)
add_subdirectory(lib)
add_subdirectory(capi)
if(HPSO_BUILD_PROGRAM)
  add_subdirectory(tools)
endif()
if(HPSO_BUILD_BINDINGS)
  add_subdirectory(bindings)
endif()
if(HPSO_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(HPSO_BUILD_TESTS)
  add_subdirectory(tests)
endif()

include(cmake/Install.cmake)
