# Debian 12's GCC and its static C++ runtime, over the C library of Debian 11. The native build has
# the same compiler, so the two search alike and at the same speed.
set(CMAKE_SYSTEM_NAME Linux)
set(triple ${CMAKE_SYSTEM_PROCESSOR}-linux-gnu)
set(CMAKE_C_COMPILER ${triple}-gcc-12)
set(CMAKE_CXX_COMPILER ${triple}-g++-12)
set(CMAKE_SYSROOT $ENV{HPSO_RELEASE_CACHE}/debian11-${debian_architecture})

# A sysroot alone does not hide the C library that Debian's cross compilers come with.
execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=include OUTPUT_VARIABLE builtin
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
set(C_includes "-nostdinc -isystem ${builtin} -idirafter ${CMAKE_SYSROOT}/usr/include/${triple}")
string(APPEND C_includes " -idirafter ${CMAKE_SYSROOT}/usr/include")
set(CXX_includes "-isystem ${cxx_headers} -isystem ${cxx_target_headers} ${C_includes}")
set(compile_flags -pthread)

# GCC 10's unwinder, because that of GCC 12 needs glibc 2.35.
set(link_flags "-B${CMAKE_SYSROOT}/usr/lib/${triple} -L${CMAKE_SYSROOT}/usr/lib/gcc/${triple}/10")
string(APPEND link_flags " -L${CMAKE_SYSROOT}/usr/lib/${triple}"
       " -Wl,-rpath-link,${CMAKE_SYSROOT}/lib/${triple}"
       " -static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL,--gc-sections,-z,defs,-z,relro")

# old_glibc.c is compiled by each link.
foreach(function exp exp2 log log2 pow)
  string(APPEND link_flags " -Wl,--wrap=${function}")
endforeach()
set(CMAKE_CXX_STANDARD_LIBRARIES_INIT "-O2 -fPIC -x c \"${CMAKE_CURRENT_LIST_DIR}/old_glibc.c\"")
string(APPEND CMAKE_CXX_STANDARD_LIBRARIES_INIT " -x none")
set(CMAKE_C_STANDARD_LIBRARIES_INIT "${CMAKE_CXX_STANDARD_LIBRARIES_INIT} -lm")

include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)
