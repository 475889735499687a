// The one SWIG interface of the Java and .NET packages. It wraps the C header as it stands, so only
// bytes, handles and progress cross it. Each language says in its typemaps how they do.
%module HpsoNative

%{
#include "hpso.h"
%}

%include <stdint.i>

// What a conversion leaves out is of no consequence, and the packages have nowhere to tell it.
%typemap(in, numinputs=0) hpso_buffer** warnings "$1 = nullptr;"

#if defined(SWIGJAVA)
%include "java/typemaps.i"
#elif defined(SWIGCSHARP)
%include "csharp/typemaps.i"
#endif

%include "hpso.h"
