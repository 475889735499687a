// How hpso.h looks from Java: messages are byte arrays, a cancellation is a long, and the progress
// callback is a Consumer. Both generated classes are private to the package.

%{
#include "jni_bridge.h"
%}

%pragma(java) moduleclassmodifiers = "final class"
%pragma(java) jniclassclassmodifiers = "final class"

// SWIG would put constants into a public interface. HpsoStatus mirrors them.
%rename("$ignore", %$isconstant) "";

// A buffer never reaches Java: it is copied and freed within the call that made it.
%ignore hpso_buffer_data;
%ignore hpso_buffer_size;
%ignore hpso_buffer_free;

%define %hpso_java_type(C_TYPE, JNI_TYPE, JAVA_TYPE)
%typemap(jni) C_TYPE JNI_TYPE
%typemap(jtype) C_TYPE JAVA_TYPE
%typemap(jstype) C_TYPE JAVA_TYPE
%typemap(javain) C_TYPE "$javainput"
%enddef

%hpso_java_type((const uint8_t* BYTES, int64_t SIZE), "jbyteArray", "byte[]")
%typemap(in) (const uint8_t* BYTES, int64_t SIZE) (hpso::jni::InputBytes bytes) {
  if (!bytes.Borrow(jenv, $input)) return $null;
  $1 = const_cast<uint8_t*>(bytes.data());
  $2 = bytes.size();
}
%apply (const uint8_t* BYTES, int64_t SIZE) {
  (const uint8_t* instance, int64_t instance_size),
  (const uint8_t* options, int64_t options_size),
  (const uint8_t* plan, int64_t plan_size),
  (const uint8_t* sketch, int64_t sketch_size),
  (const uint8_t* query, int64_t query_size),
  (const uint8_t* input, int64_t input_size)
};

%hpso_java_type(hpso_buffer** result, "jobjectArray", "byte[][]")
%typemap(in) hpso_buffer** result (hpso_buffer* buffer = nullptr) "$1 = &buffer;"
%typemap(argout) hpso_buffer** result "hpso::jni::HandOver(jenv, *$1, $input);"

%hpso_java_type(hpso_cancellation*, "jlong", "long")
%typemap(in) hpso_cancellation* "$1 = reinterpret_cast<hpso_cancellation*>($input);"
%typemap(out) hpso_cancellation* "$result = reinterpret_cast<jlong>($1);"
%typemap(javaout) hpso_cancellation* { return $jnicall; }

%hpso_java_type((hpso_progress_callback on_progress, void* user_data), "jobject",
                "java.util.function.Consumer<byte[]>")
%typemap(in) (hpso_progress_callback on_progress, void* user_data)
    (hpso::jni::ProgressRelay relay) {
  if ($input != nullptr) {
    if (!relay.Connect(jenv, $input)) return $null;
    $1 = &hpso::jni::ProgressRelay::Call;
    $2 = &relay;
  }
}
