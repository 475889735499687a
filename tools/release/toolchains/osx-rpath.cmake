# CMake allows @rpath only if it runs on a Mac, and resets this after it has read the toolchain.
# Without it, the libraries would name each other by their paths in the build folder.
set(CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG -Wl,-rpath,)
