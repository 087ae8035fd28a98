/* libFuzzer's entry. TMSIM_FUZZ_TARGET names the target. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static fuzz_target target;
    if (target == NULL) {
        target = fuzz_find(getenv("TMSIM_FUZZ_TARGET"));
    }
    target(data, size);
    return 0;
}
