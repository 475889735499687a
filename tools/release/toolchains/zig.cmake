# Zig's Clang and static libc++, for the systems that Debian has no C++ runtime for.
set(zig $ENV{HPSO_RELEASE_CACHE}/zig)
set(CMAKE_C_COMPILER ${zig}/env/bin/zig cc)
set(CMAKE_CXX_COMPILER ${zig}/env/bin/zig c++)
# With these, CMake's probes do not link. Zig would spend minutes on a libc++ for the flags of each.
set(CMAKE_C_COMPILER_TARGET ${zig_target})
set(CMAKE_CXX_COMPILER_TARGET ${zig_target})
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_AR ${zig}/ar CACHE FILEPATH "")
set(CMAKE_RANLIB ${zig}/ranlib CACHE FILEPATH "")
# A thread has 128 KiB of stack with musl, and 512 KiB on macOS.
set(compile_flags "-g0 -Wframe-larger-than=65536 -Werror=frame-larger-than")
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)
