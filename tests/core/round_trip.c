/* Sender, then receiver, returns the bytes at any legal timing. */
#include "tests/core/workbench.h"

static uint64_t seed = 2;

/* From the limit up, with the limit itself common. */
static tms_ps at_least_ns(uint64_t limit_ns, uint64_t most_ns) {
    return random_in(&seed, 0, 3) == 0 ? TMS_NS(limit_ns)
                                       : random_in(&seed, TMS_NS(limit_ns), TMS_NS(most_ns));
}

static void fill(uint8_t *bytes, size_t count) {
    const bool is_plain = random_in(&seed, 0, 3) == 0;
    for (size_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)(is_plain ? 255 * random_in(&seed, 0, 1) : random_in(&seed, 0, 255));
    }
}

static void choose_clock(tms_board *board, tms_ps hold_ps) {
    const tms_ps low_ps = at_least_ns(500, 9000);
    const tms_ps high_ps = at_least_ns(260, 9000);
    set_time(board, "low", low_ps);
    set_time(board, "high", low_ps + high_ps < TMS_US(1) ? TMS_US(1) - low_ps : high_ps);
    set_time(board, "setup", random_in(&seed, TMS_NS(100), low_ps - hold_ps));
    set_time(board, "start-hold", at_least_ns(260, 9000));
    set_time(board, "stop-setup", at_least_ns(260, 9000));
    set_time(board, "bus-free", at_least_ns(500, 9000));
}

static void clocked_round_trip(const char *chip, uint8_t eight_grids, tms_ps hold_ps) {
    tms_board *const board = board_of(chip);
    light_up(board);
    for (int round = 0; round < 200; round++) {
        uint8_t bytes[129] = {eight_grids};
        tms_led leds[TMS_LEDS_MAX];
        const size_t count = tms_leds(board, 0, leds);
        fill(bytes + 1, count);
        choose_clock(board, hold_ps);
        send_bytes(board, bytes, count + 1);
        for (size_t i = tms_leds(board, 0, leds); i-- > 0;) {
            CHECK_EQ(leds[i].level, bytes[1 + leds[i].address]);
        }
    }
    CHECK_FINDINGS(board, "");
    tms_board_free(board);
}

static void i2c_returns_its_bytes(void) {
    clocked_round_trip("tm2665", 0x47, 0);
}

static void twowire_returns_its_bytes(void) {
    clocked_round_trip("tm2612", 0x78, TMS_NS(100));
}

static void return_to_zero_returns_its_words(void) {
    tms_board *const board = board_of("tm3130:count=9");
    for (int round = 0; round < 300; round++) {
        uint32_t words[9];
        for (size_t chip = 0; chip < COUNT(words); chip++) {
            words[chip] = (uint32_t)random_in(&seed, 0, UINT32_MAX);
            set_time(board, "t0h", at_least_ns(300, 500));
            set_time(board, "t1h", at_least_ns(600, 1000));
            set_time(board, "period", at_least_ns(1250, 45300));
            OK(tms_rz_put_bits(board, words[chip], 32));
        }
        OK(tms_rz_reset(board));
        for (size_t chip = 0; chip < COUNT(words); chip++) {
            CHECK_EQ(word_of(board, chip), words[chip]);
        }
    }
    CHECK_FINDINGS(board, "");
    tms_board_free(board);
}

static void check_slots(tms_board *board, const uint8_t *slots) {
    for (size_t node = 0; node < tms_chip_count(board); node++) {
        tms_led leds[TMS_LEDS_MAX];
        for (size_t i = tms_leds(board, node, leds); i-- > 0;) {
            CHECK_EQ(leds[i].level, slots[3 * node + i]);
        }
    }
    CHECK_FINDINGS(board, "");
}

static void dmx_returns_its_slots_as_the_rate_changes(void) {
    for (int round = 0; round < 3000; round++) {
        tms_board *const board = board_of("tm512bce:count=32");
        for (int packet = 0; packet < 3; packet++) {
            const tms_ps bit_ps = at_least_ns(1000, 5000);
            uint8_t slots[96];
            fill(slots, sizeof slots);
            set_time(board, "bit", bit_ps);
            set_time(board, "break", at_least_ns(88000, 400000));
            set_time(board, "mab", at_least_ns(8000, 200000));
            set_time(board, "stop", 2 * bit_ps + at_least_ns(0, round % 2 == 0 ? 10000 : 200000));
            OK(tms_dmx_write(board, 0, slots, sizeof slots));
            check_slots(board, slots);
        }
        tms_board_free(board);
    }
}

static void dmx_survives_two_samples_a_bit(void) {
    for (int round = 0; round < 500; round++) {
        const tms_ps bit_ps = round % 2 == 0 ? TMS_US(4) : TMS_US(2);
        tms_board *const source = board_of("tm512bce");
        uint8_t slots[96];
        recording tape;
        record(source, &tape);
        fill(slots, sizeof slots);
        /* The two clocks are not locked; the first packet shows which is the faster. */
        const tms_ps drift_ps = round % 3 == 0 ? 0 : random_in(&seed, bit_ps / 1000, bit_ps / 100);
        set_time(source, "bit", round % 3 == 1 ? bit_ps + drift_ps : bit_ps - drift_ps);
        if (round % 5 == 0) {
            set_time(source, "stop", 3 * (round % 3 == 1 ? bit_ps + drift_ps : bit_ps - drift_ps));
        }
        OK(tms_dmx_write(source, 0, slots, sizeof slots));
        OK(tms_dmx_write(source, 0, slots, sizeof slots));
        const excerpt part = {random_in(&seed, 0, bit_ps), tms_now(source) + TMS_MS(1), bit_ps / 2,
                              0};
        tms_board *const board = replay(&tape, "tm512bce:count=32", part);
        check_slots(board, slots);
        tms_board_free(source);
        tms_board_free(board);
    }
}

static void dmx_at_its_typical_rate_is_no_other_start_code_at_one_megahertz(void) {
    for (int round = 0; round < 300; round++) {
        tms_board *const source = board_of("tm512bce");
        uint8_t slots[96];
        recording tape;
        record(source, &tape);
        fill(slots, sizeof slots);
        memset(slots, 255, round % 2 == 0 ? 6 : 0);
        set_time(source, "bit", TMS_NS(2500));
        OK(tms_dmx_write(source, 0, slots, sizeof slots));
        const excerpt part = {random_in(&seed, 0, TMS_US(1)), tms_now(source) + TMS_MS(1),
                              TMS_US(1), 0};
        tms_board *const board = replay(&tape, "tm512bce:count=32", part);
        CHECK(!tms_has_finding(board, "dmx.start-code"));
        tms_board_free(source);
        tms_board_free(board);
    }
}

int main(void) {
    RUN(i2c_returns_its_bytes);
    RUN(twowire_returns_its_bytes);
    RUN(return_to_zero_returns_its_words);
    RUN(dmx_returns_its_slots_as_the_rate_changes);
    RUN(dmx_survives_two_samples_a_bit);
    RUN(dmx_at_its_typical_rate_is_no_other_start_code_at_one_megahertz);
    return 0;
}
