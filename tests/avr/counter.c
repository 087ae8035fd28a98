/* The timers' counter must come to the same state in one long stride as tick by tick. */
#include "cosim/avr/counter.h"

#include "tests/support/check.h"

static counter random_counter(uint64_t *seed) {
    counter unit = {
        .mode = {(wave_kind)random_in(seed, 0, 3), (top_source)random_in(seed, 0, 3), UINT8_MAX},
        .max = UINT8_MAX,
        .count = (uint16_t)random_in(seed, 0, UINT8_MAX),
        .is_blocked = random_in(seed, 0, 1),
        .capture = (uint16_t)random_in(seed, 0, 20)};
    for (size_t i = 0; i < CHANNELS; i++) {
        unit.buffered[i] = (uint16_t)random_in(seed, 0, 20);
        unit.compare[i] =
            unit.mode.kind == WAVE_PLAIN ? unit.buffered[i] : (uint16_t)random_in(seed, 0, 20);
        unit.output_modes[i] = (output_mode)random_in(seed, 0, 3);
    }
    return unit;
}

static void a_stride_equals_its_ticks(void) {
    uint64_t seed = 1;
    for (size_t round = 0; round < 2000; round++) {
        counter stride = random_counter(&seed);
        counter single = stride;
        const uint64_t ticks = random_in(&seed, 1, 5000);
        uint32_t events = 0;
        for (uint64_t i = 0; i < ticks; i++) {
            events |= counter_advance(&single, 1);
        }
        CHECK_EQ(counter_advance(&stride, ticks), events);
        CHECK_EQ(stride.count, single.count);
        CHECK_EQ(stride.is_falling, single.is_falling);
        CHECK(memcmp(stride.outputs, single.outputs, sizeof single.outputs) == 0);
    }
}

int main(void) {
    RUN(a_stride_equals_its_ticks);
}
