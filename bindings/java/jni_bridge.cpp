#include "jni_bridge.h"

#include <limits>

namespace hpso::jni {
namespace {

// Null, with an exception pending, if Java has no room for the bytes.
jbyteArray NewBytes(JNIEnv* env, const uint8_t* data, int64_t size) {
  if (size > std::numeric_limits<jsize>::max()) {
    jclass error = env->FindClass("java/lang/OutOfMemoryError");
    if (error != nullptr) env->ThrowNew(error, "The result is too large for a Java array");
    return nullptr;
  }
  const auto length = static_cast<jsize>(size);
  jbyteArray bytes = env->NewByteArray(length);
  if (bytes != nullptr && length > 0) {
    env->SetByteArrayRegion(bytes, 0, length, reinterpret_cast<const jbyte*>(data));
  }
  return bytes;
}

}  // namespace

void HandOver(JNIEnv* env, hpso_buffer* buffer, jobjectArray slot) {
  if (env->ExceptionCheck() == JNI_FALSE) {
    jbyteArray bytes = NewBytes(env, hpso_buffer_data(buffer), hpso_buffer_size(buffer));
    if (bytes != nullptr) env->SetObjectArrayElement(slot, 0, bytes);
  }
  hpso_buffer_free(buffer);
}

InputBytes::~InputBytes() {
  if (elements_ != nullptr) env_->ReleaseByteArrayElements(array_, elements_, JNI_ABORT);
}

bool InputBytes::Borrow(JNIEnv* env, jbyteArray array) {
  env_ = env;
  array_ = array;
  size_ = env->GetArrayLength(array);
  if (size_ > 0) elements_ = env->GetByteArrayElements(array, nullptr);
  return env->ExceptionCheck() == JNI_FALSE;
}

bool ProgressRelay::Connect(JNIEnv* env, jobject consumer) {
  env_ = env;
  consumer_ = consumer;
  jclass type = env->FindClass("java/util/function/Consumer");
  if (type != nullptr) accept_ = env->GetMethodID(type, "accept", "(Ljava/lang/Object;)V");
  return accept_ != nullptr;
}

int32_t ProgressRelay::Call(void* relay, const uint8_t* progress, int64_t size) {
  return static_cast<const ProgressRelay*>(relay)->Deliver(progress, size) ? 0 : 1;
}

bool ProgressRelay::Deliver(const uint8_t* progress, int64_t size) const {
  if (env_->ExceptionCheck() == JNI_TRUE) return false;
  jbyteArray bytes = NewBytes(env_, progress, size);
  if (bytes == nullptr) return false;
  env_->CallVoidMethod(consumer_, accept_, bytes);
  // Local references would otherwise pile up until the solve returns.
  env_->DeleteLocalRef(bytes);
  return env_->ExceptionCheck() == JNI_FALSE;
}

}  // namespace hpso::jni
