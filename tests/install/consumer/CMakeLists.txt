# A project of someone else's. It takes libhpso from a git URL if it is given one, else as installed.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES C CXX)

if(LIBHPSO_URL)
  include(FetchContent)
  FetchContent_Declare(hpso GIT_REPOSITORY ${LIBHPSO_URL} GIT_TAG ${LIBHPSO_TAG})
  FetchContent_MakeAvailable(hpso)
else()
  find_package(hpso 1.0 REQUIRED)
endif()

add_executable(solve_file solve_file.c)
target_link_libraries(solve_file PRIVATE hpso::hpso)

find_package(Protobuf REQUIRED)
file(GLOB protos ${HPSO_PROTO_DIR}/hpso/v1/*.proto)
execute_process(COMMAND ${Protobuf_PROTOC_EXECUTABLE} -I${HPSO_PROTO_DIR} --cpp_out=. ${protos}
                WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
file(GLOB generated ${CMAKE_CURRENT_BINARY_DIR}/hpso/v1/*.pb.cc)
add_executable(host EXCLUDE_FROM_ALL host.cpp ${generated})
target_include_directories(host PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(host PRIVATE hpso::hpso protobuf::libprotobuf)
# Exported, the host's copy of the messages would replace any that the library failed to hide.
set_target_properties(host PROPERTIES ENABLE_EXPORTS ON)
