#pragma once

// For the few small functions of the innermost loops. In a unit as large as the search, compilers
// run out of their budget for inlining before they get to them. The second macro keeps a rare case
// out of such a loop.
#ifdef _MSC_VER
#define HPSO_ALWAYS_INLINE __forceinline
#define HPSO_NEVER_INLINE __declspec(noinline)
#elif defined(__OPTIMIZE__)
#define HPSO_ALWAYS_INLINE __attribute__((always_inline)) inline
#define HPSO_NEVER_INLINE __attribute__((noinline))
#else
#define HPSO_ALWAYS_INLINE inline
#define HPSO_NEVER_INLINE
#endif
