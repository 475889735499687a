add_library(hpso SHARED hpso.cpp)
add_library(hpso::hpso ALIAS hpso)
target_include_directories(hpso PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(hpso PRIVATE hpso_wire)
set_target_properties(hpso PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
                                      DEFINE_SYMBOL HPSO_BUILDING)
hpso_strict(hpso)

# The search path lets libprotobuf-lite ship beside the library.
if(APPLE)
  set_target_properties(hpso PROPERTIES INSTALL_RPATH @loader_path)
  target_link_options(hpso PRIVATE "LINKER:-exported_symbol,_hpso_*")
elseif(UNIX)
  set(map ${CMAKE_CURRENT_SOURCE_DIR}/hpso.map)
  set_target_properties(hpso PROPERTIES INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON
                                        INSTALL_RPATH_USE_LINK_PATH ON LINK_DEPENDS ${map})
  target_link_options(hpso PRIVATE LINKER:--version-script=${map})
endif()
