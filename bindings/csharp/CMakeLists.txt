# The NuGet package. The target hpso_nuget exists only where it can be built.

find_program(HPSO_DOTNET dotnet DOC "The dotnet program of a .NET SDK")
set(sdks "")
if(HPSO_DOTNET)
  execute_process(COMMAND ${HPSO_DOTNET} --list-sdks OUTPUT_VARIABLE sdks ERROR_QUIET)
endif()
if(NOT sdks MATCHES "(^|\n)[1-9][0-9]\\.")
  hpso_leave_out(.NET "no .NET SDK of version 10 or later was found")
  return()
endif()

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
set(runtimes ${HPSO_NATIVE_DIR}/dotnet)
set(package ${HPSO_PACKAGE_DIR}/Hpso.${PROJECT_VERSION}.nupkg)

# SWIG's helpers keep callbacks in native globals, which two load contexts would share.
hpso_add_wrapper(hpso_dotnet LANGUAGE csharp OUTDIR ${generated} OUTPUTS HpsoNative.cs
                 FLAGS -namespace Hpso.Interop -dllimport hpso_dotnet -outfile HpsoNative.cs
                       -DSWIG_CSHARP_NO_EXCEPTION_HELPER -DSWIG_CSHARP_NO_STRING_HELPER)
hpso_stage_libraries(hpso_dotnet dotnet native staged)
if(CMAKE_CROSSCOMPILING)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cs *.csproj *.props *.globalconfig PublicAPI.* Interop/*
     package/*)
add_custom_command(
  OUTPUT ${package}
  COMMAND ${HPSO_PROTOC} --csharp_out=${generated} ${HPSO_PROTO_FILES}
  COMMAND ${HPSO_DOTNET} pack ${CMAKE_CURRENT_SOURCE_DIR}/Hpso.csproj --nologo --verbosity quiet
          --disable-build-servers --artifacts-path ${CMAKE_CURRENT_BINARY_DIR}/artifacts
          --output ${HPSO_PACKAGE_DIR} -p:Version=${PROJECT_VERSION}
          -p:HpsoGeneratedDir=${generated} -p:HpsoRuntimesDir=${runtimes}
          -p:TreatWarningsAsErrors=$<IF:$<BOOL:${HPSO_WARNINGS_AS_ERRORS}>,true,false>
  COMMAND ${CMAKE_COMMAND} -E touch_nocreate ${package}
  DEPENDS ${sources} ${staged} ${generated}/HpsoNative.cs ${HPSO_PROTO_FILES} ${HPSO_NOTICES}
  COMMENT "Packing the NuGet package"
  VERBATIM)
add_custom_target(hpso_nuget ALL DEPENDS ${package})
# Without this order, Make would run SWIG for both targets at once.
add_dependencies(hpso_nuget hpso_dotnet_staged)
