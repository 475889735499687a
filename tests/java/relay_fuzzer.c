/* A libFuzzer target for a parser in another process, the one that started it. Each input goes to
 * standard output after its length. Two bytes come back that name the outcome, and libFuzzer takes
 * a new outcome for new coverage. Outcome 0 is a fault. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

__attribute__((section("__libfuzzer_extra_counters"), used)) static uint8_t outcomes[1 << 16];

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const uint8_t length[2] = {(uint8_t)(size >> 8), (uint8_t)size};
  uint8_t reply[2];
  if (size > UINT16_MAX) return 0;
  if (fwrite(length, 1, 2, stdout) != 2 || fwrite(data, 1, size, stdout) != size ||
      fflush(stdout) != 0 || fread(reply, 1, 2, stdin) != 2) {
    abort();
  }
  const int outcome = reply[0] << 8 | reply[1];
  if (outcome == 0) abort();
  outcomes[outcome] = 1;
  return 0;
}
