/* Just enough of protobuf's wire format for small examples without a dependency. A real program
 * generates its code from proto/hpso/v1, for example with nanopb. */
#ifndef MINI_PROTOBUF_H
#define MINI_PROTOBUF_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* A message being written. Start it as {0}. */
typedef struct {
  int64_t size;
  uint8_t data[4096];
} Message;

static inline void put_byte(Message* message, uint64_t byte) {
  if (message->size == (int64_t)sizeof message->data) abort();
  message->data[message->size++] = (uint8_t)byte;
}

static inline void put_varint(Message* message, uint64_t value) {
  for (; value > 127; value >>= 7) put_byte(message, value | 128);
  put_byte(message, value);
}

static inline void put_int(Message* message, unsigned field, int64_t value) {
  put_varint(message, field << 3);
  put_varint(message, (uint64_t)value);
}

static inline void put_double(Message* message, unsigned field, double value) {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  put_varint(message, field << 3 | 1);
  for (int shift = 0; shift < 64; shift += 8) put_byte(message, bits >> shift);
}

static inline void put_bytes(Message* message, unsigned field, const uint8_t* data, size_t size) {
  put_varint(message, field << 3 | 2);
  put_varint(message, size);
  for (size_t i = 0; i < size; ++i) put_byte(message, data[i]);
}

static inline void put_text(Message* message, unsigned field, const char* text) {
  put_bytes(message, field, (const uint8_t*)text, strlen(text));
}

static inline void put_message(Message* message, unsigned field, const Message* part) {
  put_bytes(message, field, part->data, (size_t)part->size);
}

/* Bytes being read: a message or a string. They are trusted, as the library wrote them. */
typedef struct {
  const uint8_t* data;
  int size;
} View;

/* A field's value, in the member that suits its type. All are 0 for a field that is absent. */
typedef struct {
  int64_t integer;
  double number;
  View bytes;
} Value;

static inline View take_bytes(View* rest, int size) {
  const View taken = {rest->data, size};
  rest->data += size;
  rest->size -= size;
  return taken;
}

static inline uint64_t take_varint(View* rest) {
  uint64_t value = 0;
  for (int shift = 0;; shift += 7) {
    const uint8_t byte = *take_bytes(rest, 1).data;
    value |= (uint64_t)(byte & 127) << shift;
    if (byte < 128) return value;
  }
}

/* Moves `rest` past the field's next value. Returns 0 if there is none. */
static inline int next_value(View* rest, unsigned field, Value* found) {
  while (rest->size > 0) {
    const uint64_t tag = take_varint(rest);
    Value value = {0, 0, {NULL, 0}};
    if ((tag & 7) == 0) value.integer = (int64_t)take_varint(rest);
    if ((tag & 7) == 2) value.bytes = take_bytes(rest, (int)take_varint(rest));
    if ((tag & 7) == 1) {
      uint64_t bits = 0;
      for (int shift = 0; shift < 64; shift += 8) {
        bits |= (uint64_t)*take_bytes(rest, 1).data << shift;
      }
      memcpy(&value.number, &bits, sizeof bits);
    }
    if (tag >> 3 != field) continue;
    *found = value;
    return 1;
  }
  return 0;
}

static inline Value get_value(View message, unsigned field) {
  Value value = {0, 0, {(const uint8_t*)"", 0}};
  next_value(&message, field, &value);
  return value;
}

#endif /* MINI_PROTOBUF_H */
