set(platform osx-arm64)
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_VERSION 22.4)
set(CMAKE_SYSTEM_PROCESSOR arm64)
# libc++ has to_chars for doubles from macOS 13.3 on.
set(zig_target aarch64-macos.13.3)
set(CMAKE_USER_MAKE_RULES_OVERRIDE ${CMAKE_CURRENT_LIST_DIR}/osx-rpath.cmake)
set(CMAKE_INSTALL_NAME_TOOL llvm-install-name-tool-14 CACHE FILEPATH "")
# osx_allocation.cpp is compiled by each link.
set(CMAKE_CXX_STANDARD_LIBRARIES_INIT "-std=c++20 -Qunused-arguments -fvisibility=hidden")
string(APPEND CMAKE_CXX_STANDARD_LIBRARIES_INIT " -fvisibility-global-new-delete=force-hidden"
       " \"${CMAKE_CURRENT_LIST_DIR}/osx_allocation.cpp\"")
include(${CMAKE_CURRENT_LIST_DIR}/zig.cmake)
