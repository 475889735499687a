# What `cmake --install` and CPack deliver. Every path in it is relative, so a tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS hpso EXPORT hpso INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES capi/include/hpso.h TYPE INCLUDE)
install(FILES ${HPSO_PROTO_FILES} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/hpso/v1)
install(FILES README.md THIRD_PARTY_NOTICES TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY examples/data DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples)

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

# The .deb depends on the system's libraries. The tarball carries them, as the component "runtime".
set(binaries "LIBRARIES \"$<TARGET_FILE:hpso>\"")
if(TARGET hpso_program)
  string(APPEND binaries " EXECUTABLES \"$<TARGET_FILE:hpso_program>\"")
endif()
install(CODE "file(GET_RUNTIME_DEPENDENCIES ${binaries} RESOLVED_DEPENDENCIES_VAR needed)
              list(FILTER needed INCLUDE REGEX \"/lib(protobuf|absl|utf8|csv)[^/]*$\")
              file(INSTALL \${needed} DESTINATION \${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_LIBDIR}
                   TYPE SHARED_LIBRARY FOLLOW_SYMLINK_CHAIN)"
        COMPONENT runtime EXCLUDE_FROM_ALL)

if(TARGET hpso_program)
  foreach(package libcsv3 libutf8proc2)
    install(FILES /usr/share/doc/${package}/copyright TYPE DOC RENAME ${package}-copyright
            COMPONENT runtime EXCLUDE_FROM_ALL OPTIONAL)
  endforeach()
  install(FILES /usr/share/common-licenses/LGPL-2.1 TYPE DOC
          COMPONENT runtime EXCLUDE_FROM_ALL OPTIONAL)
endif()

set(CPACK_GENERATOR TGZ)
if(EXISTS /etc/debian_version)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_FILE_NAME
    ${PROJECT_NAME}-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_CONTACT "The libhpso project")
set(CPACK_PACKAGE_VENDOR "The libhpso project")
set(CPACK_PACKAGE_DESCRIPTION "A shared library with a C ABI, its protobuf schema and a program.")
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/PackageKinds.cmake)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
include(CPack)
