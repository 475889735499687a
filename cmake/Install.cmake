# What `cmake --install` and CPack deliver. Every path in it is relative, so a tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS hpso EXPORT hpso INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES capi/include/hpso.h TYPE INCLUDE)
install(FILES ${HPSO_PROTO_FILES} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/hpso/v1)
install(FILES README.md THIRD_PARTY_NOTICES TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY examples/csv examples/data DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples)

if(TARGET hpso_program)
  file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(hpso_program PROPERTIES INSTALL_RPATH
                        "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${to_libraries}")
  install(TARGETS hpso_program)
endif()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/hpso)
install(EXPORT hpso NAMESPACE hpso:: FILE hpso-targets.cmake DESTINATION ${package_dir})
configure_package_config_file(cmake/hpso-config.cmake.in hpso-config.cmake
                              INSTALL_DESTINATION ${package_dir} PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(hpso-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/hpso-config.cmake ${PROJECT_BINARY_DIR}/hpso-config-version.cmake
        DESTINATION ${package_dir})

file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/hpso.pc.in hpso.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/hpso.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

# Debian's policy asks for this file.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  file(READ THIRD_PARTY_NOTICES notices)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS THIRD_PARTY_NOTICES)
  configure_file(cmake/copyright.in copyright @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/copyright TYPE DOC)
endif()

set(CPACK_GENERATOR TGZ)
if(WIN32)
  set(CPACK_GENERATOR ZIP)
elseif(EXISTS /etc/debian_version AND NOT CMAKE_CROSSCOMPILING)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_FILE_NAME ${PROJECT_NAME}-${PROJECT_VERSION}-${HPSO_PLATFORM})
set(CPACK_PACKAGE_CONTACT "The libhpso project")
set(CPACK_PACKAGE_VENDOR "The libhpso project")
set(CPACK_PACKAGE_DESCRIPTION "A shared library with a C ABI, its protobuf schema and a program.")
if(NOT CMAKE_CROSSCOMPILING)  # the release's toolchains strip as they link
  set(CPACK_STRIP_FILES ON)
endif()
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
include(CPack)
