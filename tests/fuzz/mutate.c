/* Runs a target without libFuzzer: on each seed, then on mutations that are the same every time.
 * Usage: fuzz TARGET MUTATIONS_OF_EACH SEED... */
#include "tests/fuzz/fuzz.h"

enum { INPUT_MAX = 1 << 14 };

typedef struct {
    uint8_t data[INPUT_MAX];
    size_t size;
} input;

static void insert(input *in, size_t at, const uint8_t *bytes, size_t size) {
    if (in->size + size <= INPUT_MAX) {
        memmove(in->data + at + size, in->data + at, in->size - at);
        memcpy(in->data + at, bytes, size);
        in->size += size;
    }
}

static void mutate(input *in, const input *seed, uint64_t *random) {
    static const char *const awkward[] = {
        "0", "-1", "99999999999999999999", "1e308", "\n", "\"", "\xFF\xFF\xFF\xFF", ",", " "};
    const size_t at = random_in(random, 0, in->size - 1);
    const size_t from = random_in(random, 0, seed->size - 1);
    const size_t most = random_in(random, 1, 32);
    const char *const word = awkward[random_in(random, 0, COUNT(awkward) - 1)];
    switch (random_in(random, 0, 5)) {
    case 0:
        in->data[at] ^= (uint8_t)(1U << random_in(random, 0, 7));
        break;
    case 1:
        in->data[at] = seed->data[from];
        break;
    case 2:
        insert(in, at, (const uint8_t *)word, strlen(word));
        break;
    case 3:
        insert(in, at, seed->data + from, most < seed->size - from ? most : seed->size - from);
        break;
    case 4:
        if (most < in->size - at) {
            memmove(in->data + at, in->data + at + most, in->size - at - most);
            in->size -= most;
        }
        break;
    default:
        in->size = at + 1;
    }
}

/* From a block of the exact size, so that a sanitizer sees a read past its end. */
static void run(fuzz_target target, const input *in) {
    uint8_t *const copy = malloc(in->size);
    CHECK(copy != NULL);
    memcpy(copy, in->data, in->size);
    fuzz_write_file("last-input", copy, in->size);
    target(copy, in->size);
    free(copy);
}

int main(int argc, char **argv) {
    static input seed;
    static input mutated;
    CHECK(argc > 3);
    const fuzz_target target = fuzz_find(argv[1]);
    const unsigned long mutations = strtoul(argv[2], NULL, 10);
    for (int i = 3; i < argc; i++) {
        FILE *const file = fopen(argv[i], "rb");
        CHECK(file != NULL);
        seed.size = fread(seed.data, 1, INPUT_MAX, file);
        fclose(file);
        CHECK(seed.size > 0);
        run(target, &seed);
        uint64_t random = seed.size;
        for (unsigned long n = 0; n < mutations; n++) {
            mutated = seed;
            for (uint64_t changes = random_in(&random, 1, 3); changes > 0; changes--) {
                mutate(&mutated, &seed, &random);
            }
            run(target, &mutated);
        }
    }
    return 0;
}
