# Sets HPSO_PLATFORM, unless a toolchain file has. It names the archives and the folder of the native
# libraries in both packages, and is spelt as a .NET runtime identifier: linux-x64, linux-musl-arm64,
# osx-arm64, win-x64.
function(hpso_name_platform)
  string(TOLOWER "${CMAKE_SYSTEM_NAME}" system)
  if(APPLE)
    set(system osx)
  elseif(WIN32)
    set(system win)
  elseif(CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES MATCHES "-linux-musl")
    set(system linux-musl)
  endif()

  string(TOLOWER "${CMAKE_SYSTEM_PROCESSOR}" processor)
  if(processor MATCHES "^(x86_64|amd64)$")
    set(processor x64)
  elseif(processor STREQUAL "aarch64")
    set(processor arm64)
  endif()

  set(HPSO_PLATFORM ${system}-${processor} PARENT_SCOPE)
endfunction()

if(NOT HPSO_PLATFORM)
  hpso_name_platform()
endif()
