/* Faults on a TM3130 chain. */
#include "tests/core/rules.h"

static const uint32_t words[] = {0x12345678, 0x9ABCDEF0};

static void with_time(tms_board *board, const fault *self, uint64_t time_ps) {
    set_time(board, self->setting, time_ps);
    OK(tms_rz_write(board, words, 2));
    OK(tms_rz_write(board, words, 2));
    OK(tms_advance(board, TMS_MS(1)));
}

static void interrupted(tms_board *board, const fault *self, uint64_t low_ps) {
    (void)self;
    OK(tms_rz_put_bits(board, words[0], 32));
    OK(tms_advance(board, low_ps - TMS_NS(850)));
    OK(tms_rz_write(board, &words[1], 1));
}

static void high_before(tms_board *board, const fault *self, uint64_t drive) {
    (void)self;
    hold(board, "DIN", (tms_drive)drive, TMS_US(80));
    OK(tms_rz_write(board, words, 2));
}

static void with_bits(tms_board *board, const fault *self, uint64_t bits) {
    (void)self;
    for (uint64_t bit = 0; bit < bits; bit++) {
        OK(tms_rz_put_bits(board, 1, 1));
    }
    OK(tms_rz_reset(board));
}

static void waiting(tms_board *board, const fault *self, uint64_t low_ps) {
    (void)self;
    OK(tms_rz_put_bits(board, words[0], 32));
    OK(tms_advance(board, low_ps - TMS_NS(850)));
}

#define CHAIN "tm3130:count=2"

const fault rz_faults[] = {
    {"rz.high-time", CHAIN, with_time, TMS_NS(300) - 1, TMS_NS(300), "t0h", "at least 300 ns",
     NULL},
    {"rz.high-time", CHAIN, with_time, TMS_NS(500) + 1, TMS_NS(500), "t0h", "at most 500 ns", NULL},
    {"rz.high-time", CHAIN, with_time, TMS_NS(600) - 1, TMS_NS(600), "t1h", "at least 600 ns",
     NULL},
    {"rz.high-time", CHAIN, with_time, TMS_NS(1000) + 1, TMS_NS(1000), "t1h", "at most 1 µs", NULL},
    {"rz.high-time", CHAIN, high_before, TMS_HIGH, TMS_LOW, NULL, "80 µs", NULL},
    {"rz.gap", CHAIN, interrupted, TMS_US(60), TMS_US(45), NULL, "interrupts", NULL},
    {"rz.gap", CHAIN, interrupted, TMS_US(45) + 1, TMS_US(45), NULL, "at most 45 µs", NULL},
    {"rz.gap", CHAIN, with_time, TMS_US(50), TMS_US(200), "reset", "between frames was 50 µs",
     NULL},
    {"rz.gap", CHAIN, with_time, TMS_US(200) - 1, TMS_US(200), "reset", "at least 200 µs", NULL},
    {"rz.partial-packet", CHAIN, with_bits, 48, 64, NULL, "not a WS2812's 24", NULL},
    {"rz.partial-packet", CHAIN, with_bits, 32, 64, NULL, "u2 got 0 of its 32 bits", NULL},
    {"rz.extra-bits", CHAIN, with_bits, 96, 64, NULL, "count=3", NULL},
    {"rz.extra-bits", CHAIN, with_bits, 65, 64, NULL, "65 bits", NULL},
    {"rz.no-latch", "tm3130", waiting, TMS_US(200) - 1, TMS_US(200), NULL, "never latched", NULL},
    {"rz.period-short", CHAIN, with_time, TMS_NS(1200) - 1, TMS_NS(1200), "period", "800 kbit/s",
     NULL},
    {0},
};
