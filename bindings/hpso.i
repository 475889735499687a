// The one SWIG interface of the Java and .NET packages. It wraps the C header as it stands, so only
// bytes, handles and progress cross it. Each language says in its typemaps how they do.
%module HpsoNative

%{
#include "hpso.h"
%}

%include <stdint.i>

#if defined(SWIGJAVA)
%include "java/typemaps.i"
#elif defined(SWIGCSHARP)
%include "csharp/typemaps.i"
#endif

%include "hpso.h"
