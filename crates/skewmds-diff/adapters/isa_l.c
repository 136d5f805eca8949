/* Products and inverses of Intel's ISA-L, whose modulus is 0x11d.
 *
 *     cc isa_l.c -lisal -o isa_l && skewmds diff anubis -- ./isa_l
 */
#include <isa-l/erasure_code.h>
#include <stdio.h>
#include <string.h>

int main(void) {
    char line[4096];
    unsigned char a, b;
    while (fgets(line, sizeof line, stdin)) {
        if (sscanf(line, "mul %hhx %hhx", &a, &b) == 2)
            printf("%02x\n", gf_mul(a, b));
        else if (strncmp(line, "inv ", 4) == 0 && sscanf(line + 4, "%hhx", &a) == 1)
            printf("%02x\n", gf_inv(a));
        else
            puts("unsupported");
    }
    return 0;
}
