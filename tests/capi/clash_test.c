/* A host whose protobuf is of another release: it exports protobuf's names, with other meanings. A
 * library that imported any of them, or exported its own, would end up here. */
#include "harness.h"

static void fail_for_call_of(const char* name) {
  fprintf(stderr, "the library called the host's %s\n", name);
  exit(EXIT_FAILURE);
}

#define CLASH(name, symbol)                                               \
  __attribute__((visibility("default"))) void name(void) __asm__(symbol); \
  void name(void) { fail_for_call_of(#name); }

CLASH(parse_from_array, "_ZN6google8protobuf11MessageLite14ParseFromArrayEPKvi")
CLASH(read_tag, "_ZN6google8protobuf2io16CodedInputStream15ReadTagFallbackEj")
CLASH(close_stream, "_ZN6google8protobuf2io16CodedInputStreamD1Ev")
CLASH(start_arena, "_ZN6google8protobuf8internal15ThreadSafeArena4InitEv")
CLASH(destroy_instance, "_ZN4hpso2v18InstanceD1Ev")
CLASH(decode_varint, "_ZN9protozero6detail18decode_varint_implEPPKcS2_")

int main(void) {
  const Message instance = cement_instance(), options = make_options(ALGORITHM_AUTO, 100, 1);
  const Reply reply = solve(&instance, &options, NULL, NULL, NULL);
  REQUIRE(passes_check(&instance, reply));
  hpso_buffer_free(reply.buffer);
  return 0;
}
