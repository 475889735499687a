if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR NOT TARGET hpso_program OR HPSO_SANITIZER)
  return()
endif()

set(ways install tarball)
if(EXISTS /etc/debian_version)
  list(APPEND ways deb)
endif()
if(EXISTS ${PROJECT_SOURCE_DIR}/.git)
  list(APPEND ways fetch)
endif()
foreach(way IN LISTS ways)
  hpso_add_thorough_test(delivery_${way} install ${CMAKE_CURRENT_SOURCE_DIR}/try.sh ${way}
                         ${PROJECT_BINARY_DIR})
endforeach()

# Never built here: it tells the linter how the consumer's source is compiled.
add_library(hpso_consumer_host OBJECT EXCLUDE_FROM_ALL consumer/host.cpp)
target_link_libraries(hpso_consumer_host PRIVATE hpso hpso_messages)
