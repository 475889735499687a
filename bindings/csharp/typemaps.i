// How the types of hpso.h cross to C#. Each one is marshalled by the runtime itself, so SWIG makes
// no proxy classes and the native half keeps no pointers to managed code.

%pragma(csharp) moduleclassmodifiers="internal static class"
%pragma(csharp) imclassclassmodifiers="internal static class"
%csconst(1);

%define %hpso_cross_as(CSHARP_TYPE, C_TYPE...)
%typemap(imtype) C_TYPE #CSHARP_TYPE
%typemap(cstype) C_TYPE #CSHARP_TYPE
%typemap(csin) C_TYPE "$csinput"
%typemap(csout) C_TYPE {
    return $imcall;
  }
%enddef

// The runtime pins an array, and holds a SafeHandle open, for as long as the call lasts.
%hpso_cross_as(byte[], const uint8_t*)
%hpso_cross_as(BufferHandle, hpso_buffer*)
%hpso_cross_as(CancellationHandle, hpso_cancellation*)
%hpso_cross_as(ProgressCallback, hpso_progress_callback)
%hpso_cross_as(out BufferHandle, hpso_buffer**)
%typemap(csin) hpso_buffer** "out $csinput"

%hpso_cross_as(global::System.IntPtr, void*)
%hpso_cross_as(global::System.IntPtr, const uint8_t* hpso_buffer_data)

// The strings are static, and the runtime would free a result that is declared as a string.
%hpso_cross_as(global::System.IntPtr, const char*)
%typemap(out) const char* "$result = $1;"
%hpso_cross_as(string, const char* type)

// A SafeHandle that is being released counts as closed, so it hands over the bare pointer.
// Typemaps match by parameter, so one function is declared again to tell it from hpso_cancel.
%hpso_cross_as(global::System.IntPtr, hpso_buffer* buffer)
%hpso_cross_as(BufferHandle, const hpso_buffer* buffer)
%hpso_cross_as(global::System.IntPtr, hpso_cancellation* released)
void hpso_cancellation_free(hpso_cancellation* released);
%ignore hpso_cancellation_free;
