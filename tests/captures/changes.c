/* The fast searches for changes, against one that looks at a byte at a time. */
#include "protocols/stimulus/binary/changes.h"
#include "protocols/stimulus/grid.h"
#include "tests/support/check.h"

enum { SIZE = 4096 };

typedef size_t finder(const tms_watch *watch, const uint8_t *data, size_t size, tms_search *search);

static void check_finder(finder *find, const tms_watch *watch, const uint8_t *data) {
    bool is_found[SIZE] = {false};
    uint32_t offsets[100];
    for (tms_search search = {0, offsets, COUNT(offsets)}; search.done < SIZE;) {
        const size_t count = find(watch, data, SIZE, &search);
        for (size_t i = 0; i < count; i++) {
            CHECK(offsets[i] < SIZE && (i == 0 || offsets[i] > offsets[i - 1]));
            is_found[offsets[i]] = true;
        }
    }
    const uint8_t *const before = data - watch->unit;
    for (size_t i = 0; i < SIZE; i++) {
        CHECK_EQ(is_found[i], ((data[i] ^ before[i]) & watch->mask[i % watch->unit]) != 0);
    }
}

static void both_searches_find_every_watched_change(void) {
    uint64_t seed = 1;
    for (size_t round = 0; round < 640; round++) {
        const size_t unit = round % 2 == 0 ? 1 + round / 2 % TMS_BLOCK_SIZE : 1 + round / 2 % 2;
        tms_watch watch = {.unit = unit, .stride = TMS_BLOCK_SIZE - TMS_BLOCK_SIZE % unit};
        for (size_t i = 0; i < watch.stride; i++) {
            watch.mask[i] = i < unit ? (uint8_t)random_in(&seed, 0, 255) : watch.mask[i - unit];
        }
        uint8_t bytes[TMS_BLOCK_SIZE + SIZE + TMS_BLOCK_SIZE] = {0};
        const uint64_t rarity = UINT64_C(1) << random_in(&seed, 0, 9);
        for (size_t i = unit; i < sizeof bytes; i++) {
            const bool moves = random_in(&seed, 1, rarity) == 1;
            bytes[i] = (uint8_t)(bytes[i - unit] ^ (moves ? 1U << random_in(&seed, 0, 7) : 0));
        }
        check_finder(tms_find_changes, &watch, bytes + TMS_BLOCK_SIZE);
        check_finder(tms_find_changes_portably, &watch, bytes + TMS_BLOCK_SIZE);
    }
}

static void samples_at_24_mhz_do_not_drift(void) {
    const tms_grid grid = tms_grid_of_rate(24e6);
    uint64_t seed = 2;
    for (size_t round = 0; round < 10000; round++) {
        /* A sample is 125000/3 ps. */
        const uint64_t tick = random_in(&seed, 0, UINT64_C(1) << round % 40);
        const tms_ps time_ps = (tick * 125000 + 1) / 3;
        CHECK_EQ(tms_grid_time(&grid, tick), time_ps);
        CHECK_EQ(tms_grid_snap(&grid, time_ps / 1000 * 1000), time_ps);
    }
}

int main(void) {
    RUN(both_searches_find_every_watched_change);
    RUN(samples_at_24_mhz_do_not_drift);
    return 0;
}
