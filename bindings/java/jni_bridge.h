// The JNI calls behind typemaps.i.
//
// Everything here lives for one call, on the Java thread that made it, so no thread is attached and
// no global reference is kept. While an exception is pending JNI allows little but releasing; the
// exception then stays pending, and Java throws it when the call returns.
#pragma once

#include <jni.h>

#include <cstdint>

#include "hpso.h"

namespace hpso::jni {

// Copies a result into slot[0], and frees it whatever happens.
void HandOver(JNIEnv* env, hpso_buffer* buffer, jobjectArray slot);

// The content of a Java array. A critical section would save a copy, but would hold up the garbage
// collector for the whole solve and forbid progress calls.
class InputBytes {
 public:
  InputBytes() = default;
  InputBytes(const InputBytes&) = delete;
  InputBytes& operator=(const InputBytes&) = delete;
  ~InputBytes();

  // False if an exception is pending.
  bool Borrow(JNIEnv* env, jbyteArray array);

  const uint8_t* data() const { return reinterpret_cast<const uint8_t*>(elements_); }
  int64_t size() const { return size_; }

 private:
  JNIEnv* env_ = nullptr;
  jbyteArray array_ = nullptr;
  jbyte* elements_ = nullptr;
  jsize size_ = 0;
};

// Passes progress to a Consumer<byte[]>. If that throws, the solve is cancelled.
class ProgressRelay {
 public:
  // False if an exception is pending.
  bool Connect(JNIEnv* env, jobject consumer);

  // An hpso_progress_callback whose user data is a relay.
  static int32_t Call(void* relay, const uint8_t* progress, int64_t size);

 private:
  bool Deliver(const uint8_t* progress, int64_t size) const;

  JNIEnv* env_ = nullptr;
  jobject consumer_ = nullptr;
  jmethodID accept_ = nullptr;
};

}  // namespace hpso::jni
