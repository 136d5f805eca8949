// Times ISA-L's ec_encode_data as crates/skewmds-fast/examples/timer.rs times Bulk:
// the same matrix, inputs, memory layout, timing loop and checksum.
// Usage: isal LIBRARY M COUNT. It prints the seconds of a call, the checksum and the version.
#include <dlfcn.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_SIZE = 16, GAP = 192 };

static void *symbol(void *library, const char *name) {
    void *address = library ? dlsym(library, name) : NULL;
    if (!address) {
        fprintf(stderr, "cannot load %s: %s\n", name, dlerror());
        exit(2);
    }
    return address;
}

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

int main(int argc, char **argv) {
    int m = argc == 4 ? atoi(argv[2]) : 0, count = argc == 4 ? atoi(argv[3]) : 0;
    if (m < 1 || m > MAX_SIZE || count < 1 || count % 64) {
        fputs("usage: isal LIBRARY M COUNT, with M up to 16 and COUNT a multiple of 64\n", stderr);
        return 2;
    }
    void *library = dlopen(argv[1], RTLD_NOW);
    uint8_t (*inverse)(uint8_t) = symbol(library, "gf_inv");
    void (*prepare)(int, int, uint8_t *, uint8_t *) = symbol(library, "ec_init_tables");
    void (*encode)(int, int, int, uint8_t *, uint8_t **, uint8_t **) = symbol(library, "ec_encode_data");
    const char *(*version)(void) = symbol(library, "isal_get_version_str");

    static _Alignas(64) uint8_t matrix[MAX_SIZE * MAX_SIZE], tables[32 * MAX_SIZE * MAX_SIZE];
    for (int at = 0; at < m * m; at++) matrix[at] = inverse((at / m) ^ (m + at % m));
    prepare(m, m, matrix, tables);

    size_t stride = count + GAP;
    uint8_t *planes[2 * MAX_SIZE], *memory = aligned_alloc(64, 2 * m * stride);
    if (!memory) return 2;
    for (int j = 0; j < 2 * m; j++) planes[j] = memory + j * stride;
    uint64_t elements = (uint64_t)m * count, checksum = 0;
    for (uint64_t at = 0; at < elements; at++) planes[at / count][at % count] = at * at / 7;

    double least = 1e9;
    for (int round = 0; round < 5; round++) {
        double start = now();
        int calls = 0;
        for (; now() - start < 0.02; calls++) encode(count, m, m, tables, planes, planes + m);
        double mean = (now() - start) / calls;
        if (mean < least) least = mean;
    }
    for (uint64_t at = 0; at < elements; at++) checksum = 31 * checksum + planes[m + at / count][at % count];
    printf("%e %" PRIu64 " %s\n", least, checksum, version());
    return 0;
}
