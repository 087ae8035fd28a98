#include "tests/fuzz/fuzz.h"

fuzz_target fuzz_find(const char *name) {
    /* A capture's format is told by its content, so its three targets differ in their seeds. */
    static const struct {
        const char *name;
        fuzz_target run;
    } targets[] = {
        {"script", fuzz_script}, {"board", fuzz_board},     {"vcd", fuzz_capture},
        {"table", fuzz_capture}, {"saleae", fuzz_capture},  {"archive", fuzz_archive},
        {"i2c", fuzz_i2c},       {"twowire", fuzz_twowire}, {"rz", fuzz_rz},
        {"dmx", fuzz_dmx},
    };
    for (size_t i = 0; name != NULL && i < COUNT(targets); i++) {
        if (strcmp(name, targets[i].name) == 0) {
            return targets[i].run;
        }
    }
    fprintf(stderr, "no such fuzz target; see scripts/fuzz --help\n");
    exit(2);
}
