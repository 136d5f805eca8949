/* An adapter in C. Put your own layer in place of mix_column.
 *
 *     cc -O2 adapter.c -o adapter && skewmds diff aes -- ./adapter
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t rotate(uint32_t x, int bytes) { return x << 8 * bytes | x >> (32 - 8 * bytes); }

/* AES MixColumns, with element 0 in the top byte. */
static uint32_t mix_column(uint32_t x) {
    uint32_t sum = x ^ rotate(x, 1);
    uint32_t doubled = (sum & 0x7f7f7f7f) << 1 ^ (sum >> 7 & 0x01010101) * 0x1b;
    return doubled ^ rotate(x, 1) ^ rotate(sum, 2);
}

int main(void) {
    char line[4096]; /* It must hold the longest request, even an unsupported one. */
    while (fgets(line, sizeof line, stdin)) {
        if (strncmp(line, "apply ", 6) == 0)
            printf("%08" PRIx32 "\n", mix_column((uint32_t)strtoul(line + 6, NULL, 16)));
        else
            puts("unsupported");
    }
    return 0;
}
