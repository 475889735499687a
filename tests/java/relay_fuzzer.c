/* A libFuzzer target for a parser in another process, the one that started it. Each input goes to
 * standard output after its length. Two bytes come back that name the outcome, and libFuzzer takes
 * a new outcome for new coverage. Outcome 0 is a fault. */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

__attribute__((section("__libfuzzer_extra_counters"), used)) static uint8_t outcomes[1 << 16];

/* libFuzzer's timer interrupts a waiting read. */
static int read_byte(void) {
  int byte;
  while ((byte = getchar()) == EOF) {
    if (feof(stdin) || errno != EINTR) abort();
    clearerr(stdin);
  }
  return byte;
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const uint8_t length[2] = {(uint8_t)(size >> 8), (uint8_t)size};

  if (size > UINT16_MAX) return 0;
  if (fwrite(length, 1, 2, stdout) != 2 || fwrite(data, 1, size, stdout) != size ||
      fflush(stdout) != 0) {
    abort();
  }
  const int high = read_byte();
  const int outcome = high << 8 | read_byte();
  if (outcome == 0) abort();
  outcomes[outcome] = 1;
  return 0;
}
