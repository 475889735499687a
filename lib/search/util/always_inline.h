#pragma once

// For the few small functions of the innermost loops. In a unit as large as the search, compilers
// run out of their budget for inlining before they get to them.
#ifdef _MSC_VER
#define HPSO_ALWAYS_INLINE __forceinline
#elif defined(__OPTIMIZE__)
#define HPSO_ALWAYS_INLINE __attribute__((always_inline)) inline
#else
#define HPSO_ALWAYS_INLINE inline
#endif
