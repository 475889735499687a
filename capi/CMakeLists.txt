add_library(hpso SHARED hpso.cpp)
add_library(hpso::hpso ALIAS hpso)
target_include_directories(hpso PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(hpso PRIVATE hpso_export)
set_target_properties(hpso PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
                                      DEFINE_SYMBOL HPSO_BUILDING)
hpso_strict(hpso)

if(WIN32)
  set_target_properties(hpso PROPERTIES PREFIX "")  # MinGW would add "lib"
elseif(NOT APPLE)
  set(map ${CMAKE_CURRENT_SOURCE_DIR}/hpso.map)
  set_target_properties(hpso PROPERTIES LINK_DEPENDS ${map})
  target_link_options(hpso PRIVATE LINKER:--version-script,${map} LINKER:--gc-sections
                                   $<$<CONFIG:Release>:LINKER:--strip-all>)
endif()
