/* Products and inverses of gf-complete in GF(2^W), under its default modulus for W.
 *
 *     cc gf_complete.c -lgf_complete -o gf_complete && skewmds diff led -- ./gf_complete 4
 */
#include <gf_complete.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Reads an element as its high and low halves, and gives the text after it. */
static const char *read_element(const char *text, uint64_t element[2]) {
    size_t digits = strspn(++text, "0123456789abcdef");
    element[0] = element[1] = 0;
    if (digits > 16) sscanf(text, "%16" SCNx64, &element[0]);
    sscanf(digits > 16 ? text + 16 : text, "%16" SCNx64, &element[1]);
    return text + digits;
}

int main(int argc, char **argv) {
    int w = argc == 2 ? atoi(argv[1]) : 0;
    gf_t gf;
    if (!gf_init_easy(&gf, w)) {
        fputs("usage: gf_complete W, with W from 1 to 32, or 64, or 128\n", stderr);
        return 2;
    }
    char line[4096];
    while (fgets(line, sizeof line, stdin)) {
        uint64_t a[2], b[2], c[2] = {0, 0};
        if (strncmp(line, "mul ", 4) == 0) {
            read_element(read_element(line + 3, a), b);
            if (w == 128) gf.multiply.w128(&gf, a, b, c);
            else if (w == 64) c[1] = gf.multiply.w64(&gf, a[1], b[1]);
            else c[1] = gf.multiply.w32(&gf, (uint32_t)a[1], (uint32_t)b[1]);
        } else if (strncmp(line, "inv ", 4) == 0) {
            read_element(line + 3, a);
            if (w == 128) gf.inverse.w128(&gf, a, c);
            else if (w == 64) c[1] = gf.inverse.w64(&gf, a[1]);
            else c[1] = gf.inverse.w32(&gf, (uint32_t)a[1]);
        } else {
            puts("unsupported");
            continue;
        }
        printf("0x%" PRIx64 "%016" PRIx64 "\n", c[0], c[1]);
    }
    return 0;
}
