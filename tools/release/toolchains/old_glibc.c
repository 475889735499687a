/* Lets a binary that glibc.cmake links run on glibc 2.28. */

#pragma GCC visibility push(hidden)

/* The C++ runtime reads this flag of glibc 2.32. At 0 it always counts references atomically. */
char __libc_single_threaded = 0;

#pragma GCC visibility pop

#ifdef __aarch64__
#define FIRST_VERSION "GLIBC_2.17"
#else
#define FIRST_VERSION "GLIBC_2.2.5"
#endif

/* glibc 2.29 gave these a new version, which differs only in how it reports errors. The linker's
 * --wrap sends every call here. */
#define USE_FIRST_VERSION(name, parameters, arguments)                    \
  double first_##name parameters;                                         \
  __asm__(".symver first_" #name ", " #name "@" FIRST_VERSION);           \
  __attribute__((visibility("hidden"))) double __wrap_##name parameters { \
    return first_##name arguments;                                        \
  }

USE_FIRST_VERSION(exp, (double x), (x))
USE_FIRST_VERSION(exp2, (double x), (x))
USE_FIRST_VERSION(log, (double x), (x))
USE_FIRST_VERSION(log2, (double x), (x))
USE_FIRST_VERSION(pow, (double x, double y), (x, y))
