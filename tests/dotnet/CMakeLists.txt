# Tests of the NuGet package as built. They read /proc and call glibc, so they are for Linux.
if(NOT TARGET hpso_nuget OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

add_executable(dotnet_solve_from_c ../java/solve_from_c.c)
set_target_properties(dotnet_solve_from_c PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                     ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(dotnet_solve_from_c PRIVATE _POSIX_C_SOURCE=200809L)
target_link_libraries(dotnet_solve_from_c PRIVATE hpso)
hpso_strict(dotnet_solve_from_c)

cmake_path(GET HPSO_DOTNET PARENT_PATH sdk_folder)
foreach(script api example)
  add_test(NAME dotnet_${script} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh
                                         ${PROJECT_BINARY_DIR})
endforeach()
hpso_add_thorough_test(dotnet_deploy dotnet ${CMAKE_CURRENT_SOURCE_DIR}/deploy.sh
                       ${PROJECT_BINARY_DIR})
foreach(script api deploy example)
  set_tests_properties(
    dotnet_${script}
    PROPERTIES LABELS dotnet
               TIMEOUT 600
               RESOURCE_LOCK nuget_cache
               ENVIRONMENT HPSO_SOLVE_FROM_C=$<TARGET_FILE:dotnet_solve_from_c>
               ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${sdk_folder})
endforeach()
